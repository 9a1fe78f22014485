// `npm run typecheck` compiles this file; nothing runs it.
import { expectTypeOf } from "vitest";
import * as z4 from "zod";
import * as mini from "zod/mini";
import * as z3 from "zod/v3";
import {
  type ClientMessage,
  endsTurn,
  type ProductCard,
  parseClientMessage,
  parseServerMessage,
  type TurnRequest,
} from "./index.js";
import { type MetadataSchema, metadataChecker } from "./json-schema/index.js";

const inSearch = parseServerMessage("", "search");
if (inSearch.type === "recommendations") {
  expectTypeOf(inSearch.content).toEqualTypeOf<ProductCard[]>();
  expectTypeOf(inSearch).not.toHaveProperty("products");
}

const inDiscovery = parseServerMessage("", "discovery");
if (inDiscovery.type === "recommendations") expectTypeOf(inDiscovery.products).toEqualTypeOf<ProductCard[]>();
expectTypeOf<Extract<typeof inDiscovery, { type: "token" }>>().toBeNever();

const fromServer = parseServerMessage("");
if (fromServer.type === "answer") expectTypeOf(fromServer.content).toBeString();
expectTypeOf(endsTurn(fromServer, { handoff: false })).toBeBoolean();

const fromClient = parseClientMessage("");
if (fromClient.type === "answer") expectTypeOf(fromClient.answer_id).toBeNumber();

expectTypeOf<ProductCard["price"]>().toEqualTypeOf<number | null | undefined>();
expectTypeOf<Extract<TurnRequest, { type: "ping" | "cancel" }>>().toBeNever();

// @ts-expect-error Unknown fields survive parsing, but a misspelt one must not compile.
({ type: "start", curent_page: "/" }) satisfies ClientMessage;

expectTypeOf(z4.object({ a: z4.string() })).toExtend<MetadataSchema>();
expectTypeOf(mini.object({ a: mini.string() })).toExtend<MetadataSchema>();
expectTypeOf(z3.object({ a: z3.string() })).toExtend<MetadataSchema>();
// @ts-expect-error A JSON Schema is not a zod schema.
metadataChecker({ type: "object" });
