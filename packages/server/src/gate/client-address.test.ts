import { expect, test } from "vitest";
import { ClientAddresses, isProxyRange } from "./client-address.js";

const addresses = new ClientAddresses(["10.0.0.0/8", "::1"], 64);

test.each([
  ["a direct client's header is ignored", "192.0.2.1", "198.51.100.1", "192.0.2.1"],
  ["a proxy names the client", "10.0.0.1", "192.0.2.1", "192.0.2.1"],
  ["entries that the client wrote are ignored", "10.0.0.1", "198.51.100.1, 192.0.2.1", "192.0.2.1"],
  ["a client cannot pose as a proxy", "10.0.0.1", "198.51.100.1, 10.0.0.9, 192.0.2.1", "192.0.2.1"],
  ["two proxies", "::1", "192.0.2.1,10.1.1.1", "192.0.2.1"],
  ["a dual-stack socket's IPv4 peer", "::ffff:10.0.0.1", "::ffff:192.0.2.1", "192.0.2.1"],
  ["a port is dropped", "10.0.0.1", "192.0.2.1:5000", "192.0.2.1"],
  ["nonsense stops at the proxy", "10.0.0.1", "192.0.2.1, unknown", "10.0.0.1"],
  ["no header", "10.0.0.1", undefined, "10.0.0.1"],
  ["IPv6 is grouped", "2001:db8:1:2:a:b:c:d", undefined, "2001:db8:1:2::/64"],
  ["IPv6 with a port", "10.0.0.1", "[2001:DB8:1:2::9]:443", "2001:db8:1:2::/64"],
  ["IPv6 with a zone", "fe80::1%eth0", undefined, "fe80::/64"],
])("%s", (_name, remote, forwarded, expected) => {
  expect(addresses.of(remote, forwarded)).toBe(expected);
});

test("the IPv6 prefix can be set", () => {
  expect(new ClientAddresses([], 56).of("2001:db8:1:2ff::1", undefined)).toBe("2001:db8:1:200::/56");
});

test.each(["10.0.0.0/33", "10.0.0.0/", "10", "proxy.test", "::/129", "10.0.0.0/8/8"])(
  "%s is not a range",
  (text) => {
    expect(isProxyRange(text)).toBe(false);
  },
);
