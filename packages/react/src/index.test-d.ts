// `npm run typecheck` checks this file. Nothing in it runs.
import type {
  AislewireError,
  FitEvaluationFrame,
  InterfaceOption,
  Platform,
  ProductCard,
  Question,
} from "@aislewire/client";
import { expectTypeOf } from "vitest";
import type {
  UseConnectionStatus,
  UseDiscovery,
  UseFitEvaluation,
  UseNotice,
  UsePlatformResolution,
  UseSearch,
} from "./index.js";

declare const search: UseSearch;
expectTypeOf(search.answer).toEqualTypeOf<string>();
expectTypeOf(search).not.toHaveProperty("error");
if (search.status === "error") expectTypeOf(search.error).toEqualTypeOf<AislewireError>();
if (search.status === "done") expectTypeOf(search.result.products).toEqualTypeOf<readonly ProductCard[]>();
if (search.status !== "idle") expectTypeOf(search.id).toEqualTypeOf<string>();

declare const quiz: UseDiscovery;
expectTypeOf(quiz).not.toHaveProperty("question");
expectTypeOf(quiz.answer).parameters.toEqualTypeOf<[number]>();
if (quiz.status === "question") expectTypeOf(quiz.question).toEqualTypeOf<Question>();
if (quiz.status === "done" && quiz.result.type === "recommendations") {
  expectTypeOf(quiz.result.products).toEqualTypeOf<ProductCard[]>();
}
// @ts-expect-error A quiz never streams.
void (quiz.status === "streaming");

declare const fit: UseFitEvaluation;
expectTypeOf(fit).not.toHaveProperty("result");
if (fit.status === "done") expectTypeOf(fit.result).toEqualTypeOf<FitEvaluationFrame>();

declare const gear: UsePlatformResolution;
expectTypeOf(gear.platform).toExtend<Platform | null>();
if (gear.status === "clarifying") expectTypeOf(gear.clarification.options).toEqualTypeOf<InterfaceOption[]>();
if (gear.status === "done" && gear.result.status === "not_found") {
  expectTypeOf(gear.result).not.toHaveProperty("platform");
}

declare const connection: UseConnectionStatus;
if (connection.status === "open") expectTypeOf(connection.resumable).toEqualTypeOf<boolean>();

declare const banner: UseNotice;
expectTypeOf(banner.notice?.data).toBeUnknown();
