// @vitest-environment happy-dom
import { setupServer } from "msw/node";
import { expect, it } from "vitest";
import { createMockShop } from "./index.js";
import { TestSocket } from "./test-socket.js";

it("serves a search in a DOM environment", async () => {
  const shop = createMockShop();
  const server = setupServer(...shop.handlers);
  server.listen({ onUnhandledRequest: "error" });
  try {
    const turn = await new TestSocket().turn({ type: "query", content: "Trail Runner Pro" });
    expect(turn.find(({ type }) => type === "products")).toHaveProperty("content.0.sku", "RUN-TRAIL-01");
  } finally {
    await shop.reset();
    server.close();
  }
});
