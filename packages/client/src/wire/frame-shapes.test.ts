import { ConnectionMessage, DiscoveryMessage, PlatformMessage, SearchMessage } from "@aislewire/protocol";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { frameShapes } from "./frame-shapes.js";
import { findFault } from "./shape.js";

/** The shape that a zod schema amounts to. It throws on any rule that a shape cannot express. */
function derive(schema) {
  const { def } = schema._zod;
  if (def.checks?.length) throw new Error(`A ${def.type} has checks, which shapes lack.`);
  switch (def.type) {
    case "string":
    case "boolean":
    case "unknown":
      if (def.format) throw new Error(`Shapes lack the format ${def.format}.`);
      return def.type;
    case "number":
      return def.format === "safeint" ? "integer" : "number";
    case "optional": {
      const inner = def.innerType._zod.def;
      if (inner.type === "unknown") return "unknown";
      if (inner.type === "nullable") return ["maybe", derive(inner.innerType)];
      throw new Error("Shapes lack a field that is optional and not nullable.");
    }
    case "array":
      return ["array", derive(def.element)];
    case "record":
      return ["record", derive(def.valueType)];
    case "union":
      return ["union", def.options.map(derive)];
    case "object":
      return Object.fromEntries(
        Object.entries(def.shape)
          .filter(([, field]) => field._zod.def.type !== "literal")
          .map(([name, field]) => [name, derive(field)]),
      );
    default:
      throw new Error(`Shapes lack ${def.type}.`);
  }
}

/** Values of a shape, with now and then a part of any other. */
function nearly(shape) {
  const exact = () => {
    if (shape === "string") return fc.string();
    if (shape === "integer") return fc.integer();
    if (shape === "number") return fc.double({ noNaN: true });
    if (shape === "boolean") return fc.boolean();
    if (shape === "unknown") return fc.jsonValue({ maxDepth: 1 });
    if (!Array.isArray(shape))
      return fc.record(
        Object.fromEntries(Object.entries(shape).map(([name, field]) => [name, nearly(field)])),
      );
    const [kind, inner] = shape;
    if (kind === "maybe") return fc.oneof(fc.constantFrom(null, undefined), nearly(inner));
    if (kind === "union") return fc.oneof(...inner.map(nearly));
    return kind === "array"
      ? fc.array(nearly(inner), { maxLength: 2 })
      : fc.dictionary(fc.constantFrom("a", "constructor"), nearly(inner));
  };
  return fc.oneof(
    { weight: 25, arbitrary: exact() },
    { weight: 1, arbitrary: fc.constantFrom(null, undefined, 1.5, 2 ** 60, "x", true, [], {}) },
  );
}

describe.each([
  ["connection", ConnectionMessage],
  ["search", SearchMessage],
  ["discovery", DiscoveryMessage],
  ["platform", PlatformMessage],
])("the %s frames", (group, union) => {
  test("have the shapes of the protocol's schemas", () => {
    const options = union._zod.def.options.map((option) => [
      option._zod.def.shape.type._zod.def.values[0],
      derive(option),
    ]);
    expect(frameShapes[group]).toEqual(Object.fromEntries(options));
  });

  test("are accepted exactly when zod accepts them", () => {
    const verdicts = new Set();
    for (const [type, shape] of Object.entries(frameShapes[group])) {
      for (const value of fc.sample(nearly(shape), { seed: 7, numRuns: 150 })) {
        const frame = JSON.parse(JSON.stringify({ ...value, type }));
        const valid = union.safeParse(frame).success;
        expect(!findFault(shape, frame), JSON.stringify(frame)).toBe(valid);
        verdicts.add(valid);
      }
    }
    expect(verdicts.size).toBe(2);
  });
});
