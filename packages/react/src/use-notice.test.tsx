// @vitest-environment happy-dom
import { act } from "@testing-library/react";
import { expect, it } from "vitest";
import { useConnectionStatus, useNotice } from "./index.js";
import { shows, testShop } from "./test-shop.js";

const { shop, mount, client, sockets } = testShop();

it("shows its topic's last notice, and gives every one to the latest handler", async () => {
  const heard: string[] = [];
  const view = mount(
    ({ topic, name }) => ({
      ...useNotice(topic, { onNotice: ({ data }) => heard.push(`${name} ${data}`) }),
      ...useConnectionStatus(),
    }),
    { topic: "sale", name: "old" },
  );
  await shows(view, { status: "open", notice: null });
  view.rerender({ topic: "sale", name: "new" });
  for (const [topic, data] of [
    ["sale", 1],
    ["other", 2],
    ["sale", 3],
  ] as const)
    await shop.notify(topic, data);
  await shows(view, { notice: { topic: "sale", data: 3 } });
  expect([heard, sockets()]).toEqual([["new 1", "new 3"], 1]);

  act(view.result.current.dismiss);
  expect(view.result.current.notice).toBeNull();
  await shop.notify("sale", 4);
  await shows(view, { notice: { data: 4 } });
  view.rerender({ topic: "other", name: "new" });
  expect(view.result.current.notice).toBeNull();
});

it("opens no socket when told not to", () => {
  mount(() => useNotice("sale", { connect: false }));
  expect(client().connection.getSnapshot().status).toBe("idle");
});
