import { setupServer } from "msw/node";
import { afterAll, afterEach, beforeAll, expect, it } from "vitest";
import { createMockShop, frames } from "./index.js";
import { TestSocket } from "./test-socket.js";

const shop = createMockShop();
const server = setupServer(...shop.handlers);
beforeAll(() => server.listen({ onUnhandledRequest: "error" }));
afterEach(() => shop.reset());
afterAll(() => server.close());

it.each([
  { type: "start" },
  { type: "start", current_page: "/blank" },
  { type: "start", sku: "MINE" },
  { type: "start", category_id: 987 },
  { type: "resume", category_url: "/mine/", answered_intents: {} },
  { type: "get_recommendations", category_url: "/mine/" },
  { type: "evaluate_fit", sku: "MINE" },
  { type: "evaluate_fit", current_page: "/blank" },
])("a script answers %j, and reads it as it was sent", async (request) => {
  const read = [];
  shop.script("discovery", (given) => {
    read.push(given);
    return [frames.question({ id: 77 })];
  });
  expect(await new TestSocket().turn(request)).toMatchObject([{ question: { id: 77 } }]);
  expect(read).toEqual([{ ...request, website_code: "https://example.com/" }]);
  expect(shop.requests).toEqual(read);
});

it("a script answers a handoff to a product that the catalog lacks, and then the catalog rules again", async () => {
  const socket = new TestSocket();
  const request = {
    type: "resolve_platform",
    make: "Acme",
    model: "X-1000",
    handoff_target: "product_discovery",
    sku: "MINE",
  };
  shop.script("discovery", [frames.question({ id: 77 })]);
  await socket.send(request);
  expect(await socket.until(({ type }) => type !== "platform_resolved")).toMatchObject([
    { platform_id: 41 },
    { question: { id: 77 } },
  ]);
  expect(await socket.turn(request)).toMatchObject([{ error_code: "INVALID_PRODUCT" }]);
});
