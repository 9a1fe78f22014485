// @vitest-environment happy-dom
import { act } from "@testing-library/react";
import { expect, it } from "vitest";
import { useFitEvaluation } from "./index.js";
import { shows, testShop } from "./test-shop.js";

const { shop, mount, requestTypes } = testShop();
const forTrails = { sku: "RUN-TRAIL-01", answers: [{ questionId: 1, answerId: 10 }] };
const verdict = (good: boolean) => ({ status: "done", result: { fit_evaluation: { is_good_fit: good } } });

it("evaluates on request, for this component alone", async () => {
  const [view, other] = [mount(() => useFitEvaluation()), mount(() => useFitEvaluation())];
  act(() => void view.result.current.evaluate(forTrails));
  expect(view.result.current.status).toBe("loading");
  await shows(view, verdict(true));
  expect([other.result.current.status, requestTypes()]).toEqual(["idle", ["evaluate_fit"]]);
  act(view.result.current.reset);
  expect(view.result.current.status).toBe("idle");
});

it("shows only the last of two evaluations", async () => {
  const view = mount(() => useFitEvaluation());
  const skus = ["RUN-TRAIL-01", "RUN-ROAD-01"];
  const [first] = skus.map((sku) => view.result.current.evaluate({ ...forTrails, sku }));
  await shows(view, verdict(false));
  expect(first?.getSnapshot().status).toBe("cancelled");
});

it("retries after an error", async () => {
  shop.fail();
  const view = mount(() => useFitEvaluation());
  act(() => void view.result.current.evaluate(forTrails));
  await shows(view, { status: "error" });
  act(view.result.current.retry);
  await shows(view, verdict(true));
});

it("finds its flow by key after a remount", async () => {
  const view = mount(() => useFitEvaluation({ key: "a" }));
  act(() => void view.result.current.evaluate(forTrails));
  view.unmount();
  const next = mount((key: string) => useFitEvaluation({ key }), "a");
  await shows(next, verdict(true));
  next.rerender("b");
  expect(next.result.current.status).toBe("idle");
});
