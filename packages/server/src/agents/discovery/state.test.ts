import { expect, it } from "vitest";
import { type DiscoveryState, remember, stepsOf } from "./state.js";
import { Shopper } from "./testing/shopper.js";
import { authoredShop } from "./testing/shops.js";

it("goes on from a state that an earlier version stored", async () => {
  const shopper = new Shopper(authoredShop());
  shopper.state = JSON.parse(`{"discovery":{"answers":[{"tree":"type:1","steps":[[3,31]]}],
    "active":{"subject":{"categoryId":1},"waiting":{"tree":"type:1","question":2,"offered":[20,21]}}}}`);
  await shopper.send({ type: "answer", question_id: 2, answer_id: 21 });
  await shopper.choose("Large");
  expect(shopper.recommended).toEqual(["blizzard"]);
});

it("keeps the answers of the latest twenty trees", () => {
  const state: DiscoveryState = { answers: [] };
  for (let tree = 0; tree < 30; tree++) remember(state, `type:${tree}`, [[1, tree]]);
  expect(state.answers).toHaveLength(20);
  expect([9, 10, 29].map((tree) => stepsOf(state, `type:${tree}`))).toEqual([[], [[1, 10]], [[1, 29]]]);
});
