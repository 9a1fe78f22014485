import { expectTypeOf } from "vitest";
import type {
  AislewireClient,
  AislewireError,
  DiscoveryResult,
  FitEvaluationFrame,
  ProductCard,
  Question,
} from "../index.js";

declare const client: AislewireClient;

// In a flow's iterator, `type` picks one shape, though `recommendations` has two on the wire.
for await (const frame of client.search("tea")) {
  if (frame.type === "token") expectTypeOf(frame.content).toEqualTypeOf<string>();
  if (frame.type === "recommendations") expectTypeOf(frame.content).toEqualTypeOf<ProductCard[]>();
  expectTypeOf(frame.type).extract<"error" | "question" | "restarted">().toEqualTypeOf<"restarted">();
}
for await (const frame of client.discover()) {
  if (frame.type === "recommendations") expectTypeOf(frame.products).toEqualTypeOf<ProductCard[]>();
  if (frame.type === "question") expectTypeOf(frame.question).toEqualTypeOf<Question>();
}

const quiz = client.discover().getSnapshot();
if (quiz.status === "question") expectTypeOf(quiz.questionNumber).toEqualTypeOf<number>();
if (quiz.status === "done") expectTypeOf(quiz.result).toEqualTypeOf<DiscoveryResult>();
if (quiz.status === "error") expectTypeOf(quiz.error).toEqualTypeOf<AislewireError>();
if (quiz.status === "loading") expectTypeOf(quiz).not.toHaveProperty("question");

const gear = await client.resolvePlatform({ make: "Hob", model: "Known" }).result;
if (gear.status === "not_found") expectTypeOf(gear).not.toHaveProperty("platform");
if (gear.status === "evaluated") expectTypeOf(gear.outcome).toEqualTypeOf<DiscoveryResult>();

expectTypeOf(client.evaluateFit({ sku: "KET-1" }).result).resolves.toEqualTypeOf<FitEvaluationFrame>();
// @ts-expect-error An answer is given by its id.
client.discover().answer("Gas");
