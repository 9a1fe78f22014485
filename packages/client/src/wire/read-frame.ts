import { AislewireError } from "../error.js";
import { type FrameGroups, frameShapes } from "./frame-shapes.js";
import { findFault, isRecord, type Shape } from "./shape.js";

/** A frame of which only the type is known. */
export type RawFrame = { type: string } & Record<string, unknown>;
export type ReportInvalid = (frame: unknown, error: AislewireError) => void;

export function invalidFrame(message: string): AislewireError {
  return new AislewireError("INVALID_FRAME", message);
}

const isFrame = (value: unknown): value is RawFrame => isRecord(value) && typeof value.type === "string";

export function decodeFrame(data: unknown, report: ReportInvalid): RawFrame | undefined {
  try {
    const value: unknown = typeof data === "string" && JSON.parse(data);
    if (isFrame(value)) return value;
  } catch {
    // Reported below, with every other thing that is not a frame.
  }
  report(data, invalidFrame("A frame must be a JSON object with a type"));
  return undefined;
}

export function shapeOf(group: keyof FrameGroups, type: string): Shape | undefined {
  const shapes: Record<string, Shape> = frameShapes[group];
  return Object.hasOwn(shapes, type) ? shapes[type] : undefined;
}

/**
 * Whether a frame is a valid one of the group. A type that the group lacks is passed over in silence.
 * Two faults are reported and then mended: a `variant_match` of another shape, for which the guide gives none,
 * becomes null; and an amount that came as text, as Python writes a Decimal, becomes a number.
 */
export function isValid<Group extends keyof FrameGroups>(
  group: Group,
  frame: RawFrame,
  report: ReportInvalid,
): frame is RawFrame & FrameGroups[Group] {
  const shape = shapeOf(group, frame.type);
  if (!shape) return false;
  let fault = findFault(shape, frame);
  if (fault) {
    const error = invalidFrame(`The ${frame.type} frame has a missing or invalid ${fault.join(".")}`);
    report(JSON.parse(JSON.stringify(frame)), error);
  }
  for (; fault; fault = findFault(shape, frame)) {
    const variant = fault.indexOf("variant_match") + 1;
    const path = variant ? fault.slice(0, variant) : fault;
    const field = path.pop() ?? "";
    const parent: Record<string, unknown> = path.reduce((value, key) => value[key], Object(frame));
    const value = parent[field];
    const amount =
      /price|score|rating/.test(field) && typeof value === "string" && /^\d+(\.\d+)?$/.test(value);
    if (!variant && !amount) break;
    parent[field] = variant ? null : Number(value);
  }
  return !fault;
}
