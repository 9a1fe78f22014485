// @vitest-environment happy-dom
import { frames } from "@aislewire/mock";
import { act } from "@testing-library/react";
import { useLayoutEffect } from "react";
import { expect, it, onTestFinished, vi } from "vitest";
import { useConnectionStatus, useSearch } from "./index.js";
import { shows, testShop } from "./test-shop.js";

const { shop, mount, client, reload, sockets, requestTypes } = testShop();
const ANSWER = "One two three four";

/** Starts a search that stops after two tokens. */
async function midStream() {
  shop.script("search", frames.searchTurn({ answer: ANSWER, products: [{ name: "Boot" }] }), { times: 2 });
  const hold = shop.hold({ after: 2 });
  const view = mount(useSearch);
  act(() => void view.result.current.search("boots"));
  expect(view.result.current).toMatchObject({ status: "loading", query: "boots" });
  await shows(view, { status: "streaming", answer: "One two " });
  return { view, hold };
}

it("is idle, with no socket, until it is asked", () => {
  expect(mount(useSearch).result.current).toMatchObject({ status: "idle", answer: "", transcript: [] });
  expect(sockets()).toBe(0);
});

it("streams into a transcript, with actions and past entries that keep their identity", async () => {
  const { view, hold } = await midStream();
  const { search, stop, retry, reset } = view.result.current;
  hold.release();
  await shows(view, { status: "done", answer: ANSWER, products: [{ name: "Boot" }] });
  const [first] = view.result.current.transcript;

  act(() => void search("cheaper"));
  await shows(view, { status: "done", transcript: [{ query: "boots" }, { query: "cheaper" }] });
  expect(view.result.current.transcript[0]).toBe(first);
  expect(view.result.current).toMatchObject({ search, stop, retry, reset });
  expect(shop.requests[1]).toMatchObject({ conversation_id: "mock-conversation" });
  expect([sockets(), requestTypes()]).toEqual([1, ["query", "query"]]);

  act(reset);
  expect(view.result.current).toMatchObject({ status: "idle", transcript: [] });
});

it("stops the running search and the one behind it, and keeps the text so far", async () => {
  const { view } = await midStream();
  act(() => void view.result.current.search("queued"));
  act(view.result.current.stop);
  expect(view.result.current.transcript).toMatchObject([
    { status: "cancelled", answer: "One two " },
    { status: "cancelled", answer: "" },
  ]);
  await expect.poll(requestTypes, { timeout: 20_000 }).toEqual(["query", "cancel"]);
});

it("retries a failed search in its place", async () => {
  shop.fail("INTERNAL", "Out of order");
  const view = mount(useSearch);
  act(() => void view.result.current.search("trail runner"));
  await shows(view, { status: "error", error: { code: "INTERNAL", message: "Out of order" } });
  act(view.result.current.retry);
  await shows(view, { status: "done", transcript: [{ query: "trail runner" }] });
});

it("keeps the answer coming while nothing is mounted", async () => {
  const { view, hold } = await midStream();
  view.unmount();
  hold.release();
  await client().conversation.getSnapshot().latest?.result;
  expect(mount(useSearch).result.current).toMatchObject({ status: "done", answer: ANSWER });
  expect(requestTypes()).toEqual(["query"]);
});

it("goes on after a page load and a cut", async () => {
  const { view, hold } = await midStream();
  view.unmount();
  reload();
  const next = mount(useSearch);
  await shows(next, { status: "streaming", answer: "One two " });
  shop.drop({ afterTokens: 1 });
  hold.release();
  await shows(next, { status: "done", transcript: [{ answer: ANSWER }] });
});

it("renders a burst of 1,000 tokens at most once per animation frame, and loses none", async () => {
  const callbacks: FrameRequestCallback[] = [];
  vi.spyOn(globalThis, "requestAnimationFrame").mockImplementation((callback) => callbacks.push(callback));
  const tokens = Array.from({ length: 1000 }, (_, index) => `${index} `);
  shop.script("search", frames.searchTurn({ answer: tokens }));
  const hold = shop.hold();
  const committed: string[] = [];
  const view = mount(() => {
    const search = useSearch();
    useConnectionStatus();
    useLayoutEffect(() => void committed.push(search.answer));
    return search;
  });
  committed.length = 0;
  // Outside `act`, which would batch the renders itself.
  vi.stubGlobal("IS_REACT_ACT_ENVIRONMENT", false);
  onTestFinished(() => void vi.unstubAllGlobals());

  const flow = client().search("many");
  const expected: string[] = [];
  for (let count = 250; count <= 1000; count += 250) {
    hold.release(250);
    const text = tokens.slice(0, count).join("");
    await expect.poll(() => flow.getSnapshot().answer, { timeout: 20_000 }).toBe(text);
    if (count === 1000) await flow.result;
    expect(committed).toEqual(expected);
    // As in a browser, microtasks run between the callbacks of one frame.
    for (const callback of callbacks.splice(0)) await callback(0);
    expected.push(text);
    await expect.poll(() => committed, { timeout: 20_000 }).toEqual(expected);
  }
  expect(view.result.current.status).toBe("done");
});

it("renders in a hidden tab, which gets no animation frames", async () => {
  vi.spyOn(document, "hidden", "get").mockReturnValue(true);
  vi.spyOn(globalThis, "requestAnimationFrame").mockReturnValue(0);
  const view = mount(useSearch);
  client().search("trail runner");
  await shows(view, { status: "done" });
});
