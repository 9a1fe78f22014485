import { Ajv } from "ajv";
import { Ajv2020 } from "ajv/dist/2020.js";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import * as z from "zod/mini";
import { safeParseClientMessage, safeParseServerMessage } from "../index.js";
import { invalid } from "../vectors/invalid.js";
import { valid } from "../vectors/valid.js";
import { jsonSchema } from "./index.js";
import { isSchema, partsOf } from "./schema-tree.js";

const defined = partsOf(jsonSchema(), "$defs");
const fieldNames = [
  ...new Set(Object.values(defined).flatMap((part) => Object.keys(partsOf(part, "properties")))),
];

const lengths = [0, 1, 128, 255, 2000, 2048, 4096, 16384].flatMap((length) => [length, length + 1]);
const numbers = [0, -0, -1, 0.5, 2 ** 31, 2 ** 53 - 1, 2 ** 53, -(2 ** 53) + 1, -(2 ** 53), 1e21, 1e308];
const edges: unknown[] = [
  ...[undefined, null, true, [], {}, [null], { a: null }, "1", "product_discovery", ...numbers],
  ...["a", "🫖", "\ud83e"].flatMap((character) => lengths.map((length) => character.repeat(length))),
  ...[256, 257].map((length) => Array.from({ length }, () => 1)),
];

/** Every path into a value, and the path of each field that the protocol knows but the value lacks. */
function paths(value: unknown, lacking: string[] = []): string[][] {
  if (typeof value !== "object" || value === null) return [[]];
  const inner = Object.entries(value).flatMap(([key, part]) => paths(part).map((path) => [key, ...path]));
  return [[], ...inner, ...lacking.map((key) => [key])];
}

function replace(value: unknown, [key, ...rest]: string[], replacement: unknown): unknown {
  if (key === undefined) return replacement;
  if (Array.isArray(value))
    return value.map((part, at) => (`${at}` === key ? replace(part, rest, replacement) : part));
  const object = isSchema(value) ? value : {};
  return {
    ...object,
    [key]: replace(Object.hasOwn(object, key) ? object[key] : undefined, rest, replacement),
  };
}

const key = fc.oneof(
  fc.constantFrom(...fieldNames),
  fc.constantFrom("__proto__", "constructor", "toString", ""),
);
const replacement = fc.oneof(
  fc.constantFrom(...edges),
  fc.jsonValue({ maxDepth: 2, stringUnit: "binary" }),
  fc.constantFrom(...valid.map(({ frame }) => frame.type)),
);
const mutation = fc.tuple(fc.nat(), fc.option(key, { freq: 2 }), replacement);
const frames = fc
  .tuple(fc.constantFrom(...valid), fc.array(mutation, { maxLength: 3 }))
  .map(([{ frame }, changes]) =>
    changes.reduce<unknown>((value, [choice, added, next]) => {
      const all = paths(value);
      return replace(value, [...(all[choice % all.length] ?? []), ...(added === null ? [] : [added])], next);
    }, frame),
  );

describe.each([
  ["2020-12", "$defs", Ajv2020],
  ["draft-07", "definitions", Ajv],
] as const)("draft %s", (draft, keyword, Validator) => {
  const ajv = new Validator({ strict: true, inlineRefs: false }).addSchema(jsonSchema({ draft }), "wire");
  const accepts = (name: string, frame: unknown): boolean => ajv.validate(`wire#/${keyword}/${name}`, frame);
  const unions = { client: "ClientMessage", server: "ServerMessage" };

  /** Fails unless zod and Ajv give the same verdicts, and returns whether either side may send it. */
  function agree(frame: unknown): boolean {
    const text = JSON.stringify(frame ?? null);
    // zod drops a `__proto__` key unread, where JSON Schema would check its value inside a typed map.
    const value = JSON.parse(text, (name, part) => (name === "__proto__" ? undefined : part));
    const inFlow = (name: string): boolean => accepts(name, value) || accepts("ConnectionMessage", value);
    const byAjv = [accepts(unions.client, value), accepts(unions.server, value)];
    byAjv.push(...["SearchMessage", "DiscoveryMessage", "PlatformMessage"].map(inFlow));
    const flows = [undefined, "search", "discovery", "platform"] as const;
    const byZod = [safeParseClientMessage(text), ...flows.map((flow) => safeParseServerMessage(text, flow))];
    if (byZod.some(({ success }, at) => success !== byAjv[at]))
      expect.fail(`They differ on ${text.slice(0, 500)}`);
    return byAjv.includes(true);
  }

  it("accepts each valid vector as its definition and at the root, and no invalid one", () => {
    expect(
      valid.filter(({ definition, frame }) => !accepts(definition, frame) || !ajv.validate("wire", frame)),
    ).toEqual([]);
    expect(invalid.filter(({ sender, frame }) => accepts(unions[sender], frame))).toEqual([]);
  });

  it("agrees with zod on random changes to valid frames", () => {
    const verdicts: boolean[] = [];
    fc.assert(
      fc.property(frames, (frame) => void verdicts.push(agree(frame))),
      { seed: 8, numRuns: 3000 },
    );
    // Agreement means little unless both verdicts are common.
    expect(verdicts.filter(Boolean).length).toBeGreaterThan(600);
    expect(verdicts.filter((verdict) => !verdict).length).toBeGreaterThan(600);
  });

  it("agrees with zod at the limits of every field of a request", () => {
    const requests = new Map(
      valid.filter(({ sender }) => sender === "client").map((vector) => [vector.definition, vector]),
    );
    const tried = new Set<string>();
    for (const { definition, frame } of requests.values()) {
      for (const path of paths(frame, Object.keys(partsOf(defined[definition] ?? {}, "properties")))) {
        if (tried.has(path.join())) continue;
        tried.add(path.join());
        for (const edge of edges) agree(replace(frame, path, edge));
      }
    }
    expect(tried.size).toBeGreaterThan(20);
  });
});

it("describes every definition and field, and leaves no object unnamed", () => {
  for (const [name, definition] of Object.entries(defined)) {
    expect(definition).toMatchObject({ title: name, description: expect.stringMatching(/\.$/) });
    for (const [field, part] of Object.entries(partsOf(definition, "properties"))) {
      if (!("const" in part)) expect(part.description, `${name}.${field}`).toBeTypeOf("string");
      expect(JSON.stringify(part), `${name}.${field}`).not.toContain('"properties"');
    }
  }
});

it("leaves zod's global registry to the application", async () => {
  const { QueryRequest } = await import("../index.js");
  expect(z.globalRegistry.has(QueryRequest)).toBe(false);
});

it("names the drafts that it has when asked for another", () => {
  expect(() => jsonSchema({ draft: "draft-04" as never })).toThrow('draft must be "2020-12" or "draft-07"');
});
