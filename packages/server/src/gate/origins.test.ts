import { expect, test } from "vitest";
import { isOriginRule, Origins } from "./origins.js";

const origins = new Origins(
  ["https://*.shop.test", "http://localhost:5173/", "capacitor://localhost", "https://Bücher.test:443"],
  ["https://Example.com/en/", "store_de"],
  false,
);

test.each([
  "https://example.com",
  "https://www.shop.test",
  "https://a.b.shop.test",
  "http://localhost:5173",
  "capacitor://localhost",
  "https://xn--bcher-kva.test",
])("%s is allowed", (origin) => {
  expect(origins.allows(origin, "api.test")).toBe(true);
});

test.each([
  "http://example.com",
  "https://example.com:8443",
  "https://www.example.com",
  "https://example.com.other.test",
  "https://shop.test",
  "https://othershop.test",
  "https://www.shop.test:8443",
  "http://www.shop.test",
  "https://other.test/.shop.test",
  "https://other.test@www.shop.test",
  "http://localhost:5174",
  "store_de",
  "null",
  "",
])("%j is refused", (origin) => {
  expect(origins.allows(origin, "api.test")).toBe(false);
});

test("* lets any page in, and trusts none with cookies", () => {
  const open = new Origins(["*"], ["https://example.com/"], false);
  expect(open.allows("https://other.test", undefined)).toBe(true);
  expect(open.trusts("https://other.test", undefined)).toBe(false);
  expect(open.trusts("https://example.com", undefined)).toBe(true);
});

test.each([
  ["http://127.0.0.1:9000", "127.0.0.1:9000", true],
  ["http://localhost:9000", "127.0.0.1:9000", true],
  ["http://[::1]:9000", "[::1]:9000", true],
  ["http://192.0.2.7:9000", "192.0.2.7:9000", true],
  ["https://192.0.2.7", "192.0.2.7:443", true],
  ["http://rebound.test:9000", "rebound.test:9000", false],
  ["http://localhost:3000", "localhost:9000", false],
  ["http://192.0.2.8:9000", "192.0.2.7:9000", false],
  ["http://localhost:9000", "192.0.2.7:9000", false],
])("the storefront at %s, with Host %s: %s", (origin, host, allowed) => {
  expect(new Origins([], [], true).allows(origin, host)).toBe(allowed);
  expect(new Origins([], [], false).allows(origin, host)).toBe(false);
});

test.each([
  "shop.test",
  "*.shop.test",
  "https://shop.test/path",
  "https://a*.shop.test",
  "https://*",
  "localhost:3000",
])("%s is not a rule", (rule) => expect(isOriginRule(rule)).toBe(false));
