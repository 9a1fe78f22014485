// @vitest-environment happy-dom
import { act } from "@testing-library/react";
import { expect, it } from "vitest";
import { usePlatformResolution } from "./index.js";
import { shows, testShop } from "./test-shop.js";

const { mount, requestTypes } = testShop();
const gear = () => mount(() => usePlatformResolution());

it("clarifies, hands off to the product's questions, and ends in a fit evaluation", async () => {
  const view = gear();
  const { resolve, selectInterfaces, answer, back, finish } = view.result.current;
  act(() => void resolve({ make: "Acme", model: "X-2000", handoff: { sku: "ACC-MOUNT-01" } }));
  await shows(view, { status: "clarifying", clarification: { archetype_id: 10 }, platform: null });
  act(() => selectInterfaces([1, 3]));
  await shows(view, { question: { id: 41 }, platform: { platformId: 42 } });
  act(() => answer(410));
  await shows(view, { question: { id: 42 } });
  act(back);
  await shows(view, { question: { id: 41 }, answers: [] });
  act(finish);
  await shows(view, { result: { status: "evaluated", outcome: { fit_evaluation: { compatible: true } } } });
});

it("says when the equipment is not found", async () => {
  const view = gear();
  act(() => void view.result.current.resolve({ make: "Nobody", model: "Nothing" }));
  await shows(view, { status: "done", result: { status: "not_found" }, platform: null });
});

it("shares the session's platform, which reset keeps and clear forgets", async () => {
  const [view, other] = [gear(), gear()];
  act(() => void view.result.current.resolve({ make: "Acme", model: "X-1000" }));
  await shows(view, { status: "done" });
  await shows(other, { status: "idle", platform: { platformId: 41 } });
  act(view.result.current.reset);
  expect(view.result.current).toMatchObject({ status: "idle", platform: { platformId: 41 } });
  act(other.result.current.clear);
  expect(view.result.current.platform).toBeNull();
  await expect.poll(requestTypes, { timeout: 20_000 }).toEqual(["resolve_platform", "clear_platform"]);
});
