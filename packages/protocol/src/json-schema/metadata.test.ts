import { Ajv } from "ajv";
import { Ajv2020 } from "ajv/dist/2020.js";
import { describe, expect, it } from "vitest";
import * as z4 from "zod";
import * as mini from "zod/mini";
import * as z3 from "zod/v3";
import { jsonSchema, metadataChecker } from "./index.js";

const tree4: z4.ZodType = z4.object({ name: z4.string(), parent: z4.lazy(() => tree4).optional() });
const treeMini: mini.ZodMiniType = mini.object({
  name: mini.string(),
  parent: mini.optional(mini.lazy(() => treeMini)),
});
const tree3: z3.ZodType = z3.object({ name: z3.string(), parent: z3.lazy(() => tree3).optional() });
const degrees3 = z3.number();

const schemas = {
  "Zod 4": z4.object({
    tier: z4.enum(["free", "gold"]),
    at: z4.tuple([z4.number(), z4.number()]).optional(),
    menu: tree4.optional(),
    locale: z4.string().default("en"),
  }),
  "Zod 4 mini": mini.object({
    tier: mini.enum(["free", "gold"]),
    at: mini.optional(mini.tuple([mini.number(), mini.number()])),
    menu: mini.optional(treeMini),
    locale: mini._default(mini.string(), "en"),
  }),
  "Zod 3": z3.object({
    tier: z3.enum(["free", "gold"]),
    at: z3.tuple([degrees3, degrees3]).optional(),
    menu: tree3.optional(),
    locale: z3.string().default("en"),
  }),
};

const cases: [object, RegExp | null][] = [
  [{ tier: "gold" }, null],
  [{ tier: "free", at: [48.1, 11.6], menu: { name: "a", parent: { name: "b" } }, extra: 1 }, null],
  [{}, /^metadata\.tier: /],
  [{ tier: "tin" }, /^metadata\.tier: .*gold/],
  [{ tier: "free", at: [1, "2"] }, /^metadata\.at\.1: .*number/],
  [{ tier: "free", menu: { name: "a", parent: { name: 2 } } }, /^metadata\.menu\.parent\.name: .*string/],
];

describe.each(Object.entries(schemas))("a metadata schema in %s", (_name, metadata) => {
  it.each(cases)("checks %j", (value, complaint) => {
    expect(metadataChecker(metadata)(value)).toEqual(complaint && expect.stringMatching(complaint));
  });

  it.each([
    ["2020-12", Ajv2020],
    ["draft-07", Ajv],
  ] as const)("gives the same verdicts in the JSON Schema of %s", (draft, Validator) => {
    const validate = new Validator({ strictTuples: false, inlineRefs: false }).compile(
      jsonSchema({ draft, metadata }),
    );
    const accepts = (value: unknown): boolean => validate({ type: "query", content: "a", metadata: value });
    expect(cases.map(([value]) => accepts(value))).toEqual(cases.map(([, complaint]) => complaint === null));
    expect([accepts(undefined), accepts(null), accepts("gold")]).toEqual([true, true, false]);
  });
});

it("keeps a schema's own message, and cuts a long one", () => {
  const own = z4.object({ tier: z4.string({ error: "ask the till" }) });
  expect(metadataChecker(own)({})).toBe("metadata.tier: ask the till");
  expect(metadataChecker(z3.object({}).strict())({ ["k".repeat(5000)]: 1 })?.length).toBeLessThan(400);
});

it("does not leak one shop's metadata into the next schema", () => {
  jsonSchema({ metadata: schemas["Zod 4"] });
  expect(JSON.stringify(jsonSchema())).not.toContain("QueryMetadata");
});

it("refuses what is not a zod schema", () => {
  expect(() => metadataChecker({ type: "object" } as never)).toThrow("must be a Zod 4 or Zod 3 schema");
  expect(() => jsonSchema({ metadata: { type: "object" } as never })).toThrow(
    "must be a Zod 4 or Zod 3 schema",
  );
});
