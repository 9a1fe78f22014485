// @vitest-environment happy-dom
import { act } from "@testing-library/react";
import { expect, it } from "vitest";
import { useConnectionStatus } from "./index.js";
import { shows, testShop } from "./test-shop.js";

const { shop, mount, client, sockets } = testShop();

it("follows the socket without opening one", async () => {
  const view = mount(useConnectionStatus);
  expect([view.result.current.status, sockets()]).toEqual(["idle", 0]);
  act(view.result.current.connect);
  await shows(view, { status: "open", resumable: true });
  act(view.result.current.reconnect);
  expect(view.result.current.status).not.toBe("open");
  await shows(view, { status: "open" });
  expect(sockets()).toBe(2);

  shop.drop({ code: 4003 });
  await shows(view, { status: "error", error: { code: "FORBIDDEN_ORIGIN" } });
  client().close();
  await shows(view, { status: "closed" });
});
