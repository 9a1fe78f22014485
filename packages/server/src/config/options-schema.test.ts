import { expect, test } from "vitest";
import { serverLimits, serverTimings } from "./limits.js";
import { checkOptions } from "./options-schema.js";

const websites = [{ code: "https://shop.test/" }];
const site = (fields: object) => ({ websites: [{ code: "a", ...fields }] });
const secret = "s".repeat(32);

test.each<[object, string]>([
  [{ websites: undefined }, "websites is required"],
  [{ websites: [] }, "websites must not be empty"],
  [{ websites: [...websites, { code: "https://SHOP.test" }] }, "websites[1].code repeats websites[0].code"],
  [{ websites: [{}] }, "websites[0].code is required"],
  [site({ catalogue: "a.csv" }), "websites[0].catalogue is not a known setting"],
  [site({ catalog: [] }), "websites[0].catalog must be a file's path"],
  [site({ reviews: "r.csv" }), "websites[0].reviews needs a catalog"],
  [site({ fitThreshold: 60 }), "websites[0].fitThreshold must be at most 1"],
  [site({ language: "de_DE" }), "websites[0].language must be a language tag"],
  [site({ phrases: { greeting: "Hi" } }), "websites[0].phrases.greeting is not a known setting"],
  [site({ synonyms: ["sofa", "couch"] }), "websites[0].synonyms[0] must be a list"],
  [site({ metadata: { type: "object" } }), "websites[0].metadata must be a Zod schema"],
  [{ store: "postgres://user:hunter2@db" }, "store must be memory, sqlite:PATH"],
  [{ store: { ttlMs: 0 } }, "store.ttlMs must be at least 1"],
  [{ agents: { serach: () => [] } }, "agents.serach is not a known setting"],
  [{ agents: { search: "mine" } }, "agents.search must be a function"],
  [{ origins: ["shop.test"] }, "origins[0] must be like https://shop.example"],
  [{ trustedProxies: ["nginx"] }, "trustedProxies[0] must be an IP address"],
  [{ rateLimit: "no" }, "rateLimit must be true or false"],
  [{ limits: { maxFrameBytes: 0 } }, "limits.maxFrameBytes must be at least 1"],
  [{ limits: { maxConnections: 1.5 } }, "limits.maxConnections must be a whole number"],
  [{ timings: { turnTimeoutMs: 2 ** 31 } }, "timings.turnTimeoutMs must be at most"],
  [{ auth: { required: true } }, "auth needs jwt or authenticate"],
  [{ auth: { jwt: {} } }, "auth.jwt needs exactly one of secret and jwksUrl"],
  [{ auth: { jwt: { secret: "hunter2" } } }, "auth.jwt.secret must be at least 32 bytes"],
  [{ auth: { jwt: { secret, algorithms: ["none"] } } }, "auth.jwt.algorithms[0] must be one of HS256"],
  [
    { auth: { jwt: { jwksUrl: "https://id.test/", issuer: "i" } } },
    "auth.jwt.audience is required with jwksUrl",
  ],
  [{ noticeToken: "hunter2" }, "noticeToken must be at least 16 characters long"],
])("%j is refused: %s", (options, message) => {
  const check = (): void => checkOptions({ websites, ...options });
  expect(check).toThrow(message);
  expect(check).not.toThrow("hunter2");
});

test("every problem is named at once", () => {
  expect(() => checkOptions({ websites, watch: 1, prot: 1 })).toThrow(
    "Invalid configuration: watch must be true or false; prot is not a known setting.",
  );
});

test("the defaults, a limit of null and an explicit undefined are valid", () => {
  const limits = { ...serverLimits, maxConnectionsPerIp: null };
  expect(() => checkOptions({ websites, limits, timings: serverTimings, auth: undefined })).not.toThrow();
});
