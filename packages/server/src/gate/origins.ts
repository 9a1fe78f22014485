import { isIP } from "node:net";

function parseUrl(text: string): URL | null {
  const url = URL.parse(text);
  return url?.host ? url : null;
}

/** Unlike `URL.origin`, this also serves the schemes of apps, such as `capacitor://localhost`. */
function originOf(url: URL): string {
  return `${url.protocol}//${url.host.toLowerCase()}`;
}

function parseRule(rule: string): { url: URL; wildcard: boolean } | null {
  const plain = rule.replace("://*.", "://");
  const url = plain.includes("*") ? null : parseUrl(plain);
  if (!url || url.pathname.length > 1 || url.search || url.hash || url.username) return null;
  return { url, wildcard: plain !== rule };
}

export function isOriginRule(rule: string): boolean {
  return rule === "*" || parseRule(rule) !== null;
}

function isLoopback(hostname: string): boolean {
  return hostname === "localhost" || hostname === "127.0.0.1" || hostname === "[::1]";
}

/** Says which pages may open a socket. */
export class Origins {
  private readonly any: boolean;
  private readonly exact = new Set<string>();
  private readonly parents: URL[] = [];

  constructor(
    rules: readonly string[],
    websiteCodes: readonly string[],
    private readonly storefront: boolean,
  ) {
    this.any = rules.includes("*");
    for (const rule of rules.map(parseRule)) {
      if (rule?.wildcard) this.parents.push(rule.url);
      else if (rule) this.exact.add(originOf(rule.url));
    }
    for (const code of websiteCodes) this.add(code);
  }

  /** Allows the origin of a URL, if it is one. */
  add(text: string): void {
    const url = parseUrl(text);
    if (url) this.exact.add(originOf(url));
  }

  allows(origin: string, host: string | undefined): boolean {
    return this.any || this.trusts(origin, host);
  }

  /** True when the origin is named, not just let in by `*`. Only then do its cookies count. */
  trusts(origin: string, host: string | undefined): boolean {
    if (this.exact.has(origin)) return true;
    const url = parseUrl(origin);
    if (!url || originOf(url) !== origin.toLowerCase()) return false;
    return (
      this.exact.has(originOf(url)) ||
      this.parents.some(
        ({ protocol, port, hostname }) =>
          url.protocol === protocol && url.port === port && url.hostname.endsWith(`.${hostname}`),
      ) ||
      (this.storefront && this.isOwn(url, host))
    );
  }

  /**
   * Anyone can point a name of theirs at this server, and their page's Origin then equals the Host.
   * Nobody can do that with an IP address or with localhost, so only those prove the page to be ours.
   */
  private isOwn(origin: URL, host: string | undefined): boolean {
    const own = parseUrl(`${origin.protocol}//${host ?? ""}`);
    if (!own || own.port !== origin.port) return false;
    if (isLoopback(own.hostname) && isLoopback(origin.hostname)) return true;
    return own.hostname === origin.hostname && isIP(own.hostname.replace(/^\[|\]$/g, "")) !== 0;
  }
}
