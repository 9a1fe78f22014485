import ipaddr from "ipaddr.js";

type Address = ipaddr.IPv4 | ipaddr.IPv6;
type Range = [Address, number];

/** Some proxies add a port, and brackets with it. */
function parseAddress(text: string): Address | null {
  const bare = /^\[(.+)\](?::\d+)?$/.exec(text)?.[1] ?? /^([\d.]+):\d+$/.exec(text)?.[1] ?? text;
  const valid = bare.includes(":") ? ipaddr.IPv6.isValid(bare) : ipaddr.IPv4.isValidFourPartDecimal(bare);
  return valid ? ipaddr.process(bare) : null;
}

function parseRange(text: string): Range | null {
  const [base = "", bits, ...rest] = text.split("/");
  const address = parseAddress(base);
  if (!address || rest.length > 0) return null;
  const width = address.kind() === "ipv4" ? 32 : 128;
  if (bits === undefined) return [address, width];
  return /^\d+$/.test(bits) && Number(bits) <= width ? [address, Number(bits)] : null;
}

export function isProxyRange(text: string): boolean {
  return parseRange(text) !== null;
}

/** Finds the address that a request's limits are counted against. */
export class ClientAddresses {
  private readonly proxies: Range[];

  constructor(
    trustedProxies: readonly string[],
    private readonly ipv6PrefixLength: number,
  ) {
    this.proxies = trustedProxies.map(parseRange).filter((range) => range !== null);
  }

  /** Walks `X-Forwarded-For` from the right, for as long as each hop is a trusted proxy. The rest is hearsay. */
  of(remoteAddress: string | undefined, forwardedFor: string | undefined): string {
    // A Unix socket has no address. Whatever is at its other end runs on this machine.
    let address = parseAddress(remoteAddress ?? "127.0.0.1");
    if (!address) return remoteAddress ?? "";
    const hops = forwardedFor?.split(",") ?? [];
    while (hops.length > 0 && this.isProxy(address)) {
      const next = parseAddress(hops.pop()?.trim() ?? "");
      if (!next) break;
      address = next;
    }
    if (address.kind() === "ipv4") return address.toString();
    const network = ipaddr.IPv6.subnetMaskFromPrefixLength(this.ipv6PrefixLength).toByteArray();
    const bytes = address.toByteArray().map((byte, at) => byte & (network[at] ?? 0));
    return `${ipaddr.fromByteArray(bytes).toString()}/${this.ipv6PrefixLength}`;
  }

  private isProxy(address: Address): boolean {
    return this.proxies.some(([base, bits]) => base.kind() === address.kind() && address.match(base, bits));
  }
}
