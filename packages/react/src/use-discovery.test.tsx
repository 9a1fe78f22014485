// @vitest-environment happy-dom
import { frames } from "@aislewire/mock";
import { act, render } from "@testing-library/react";
import { useInsertionEffect } from "react";
import { expect, it, onTestFinished, vi } from "vitest";
import { type UseDiscovery, type UseDiscoveryOptions, useDiscovery, useSearch } from "./index.js";
import { shows, testShop } from "./test-shop.js";

const { shop, mount, client, reload, sockets, requestTypes, Wrapper } = testShop();
type View = { result: { current: UseDiscovery } };

const quiz = (options: UseDiscoveryOptions = {}) =>
  mount((it: UseDiscoveryOptions) => useDiscovery({ ...it }), options);
const asks = (view: View, id: number) => shows(view, { status: "question", question: { id } });

async function answer(view: View, questionId: number, answerId: number): Promise<void> {
  await asks(view, questionId);
  act(() => view.result.current.answer(answerId));
}

it("opens one socket and sends one request under StrictMode, however often it renders", async () => {
  const [view, twin] = [quiz(), quiz()];
  view.rerender({});
  await asks(view, 1);
  await asks(twin, 1);
  expect(view.result.current).toMatchObject({ questionNumber: 1, maxQuestions: 3, isLast: false });
  expect([sockets(), shop.requests]).toMatchObject([1, [{ type: "start", current_page: "/running-shoes/" }]]);
});

it("reaches a result, goes back from it, restarts, and finishes early", async () => {
  const view = quiz();
  await answer(view, 1, 10);
  await answer(view, 2, 25);
  await answer(view, 3, 30);
  await shows(view, { status: "done", result: { type: "recommendations" } });
  act(view.result.current.back);
  await shows(view, { question: { id: 3 }, isLast: true, answers: [{ answerId: 10 }, { answerId: 25 }] });
  act(view.result.current.restart);
  await answer(view, 1, 11);
  await asks(view, 4);
  act(view.result.current.finish);
  await shows(view, { status: "done", answers: [{ answerId: 11 }] });
});

it("is not disturbed by a search or a second quiz on the same socket", async () => {
  const shoes = quiz();
  await answer(shoes, 1, 10);
  const mounts = quiz({ categoryUrl: "/camera-mounts/" });
  await answer(mounts, 41, 410);
  const search = mount(useSearch);
  act(() => void search.result.current.search("jacket"));
  await answer(shoes, 2, 25);
  await answer(mounts, 42, 422);
  await answer(shoes, 3, 30);
  for (const view of [shoes, mounts, search]) await shows(view, { status: "done" });
  expect(shoes.result.current).toHaveProperty("result.products.0.sku", expect.stringMatching(/^RUN-/));
  expect(mounts.result.current).toHaveProperty("result.products.0.sku", expect.stringMatching(/^ACC-/));
  expect(sockets()).toBe(1);
});

it("follows the page on a render and on popstate, with the same actions, and keeps each page's progress", async () => {
  const view = quiz();
  const { answer: action } = view.result.current;
  await answer(view, 1, 10);
  await asks(view, 2);
  history.pushState(null, "", "/camera-mounts/");
  view.rerender({});
  await asks(view, 41);
  act(() => action(410));
  await asks(view, 42);
  history.replaceState(null, "", "/running-shoes/");
  dispatchEvent(new Event("popstate"));
  await asks(view, 2);
  expect(view.result.current.answer).toBe(action);
});

it("follows the Navigation API with no render from above", async () => {
  const navigation = new EventTarget();
  vi.stubGlobal("navigation", navigation);
  onTestFinished(() => void vi.unstubAllGlobals());
  const view = quiz();
  await asks(view, 1);
  history.pushState(null, "", "/camera-mounts/");
  navigation.dispatchEvent(new Event("currententrychange"));
  await asks(view, 41);
});

it("asks nothing about the old page when a router changes the URL after it renders", async () => {
  const view = mount(() => {
    useInsertionEffect(() => history.pushState(null, "", "/camera-mounts/"), []);
    return useDiscovery();
  });
  await asks(view, 41);
  expect(shop.requests).toMatchObject([{ current_page: "/camera-mounts/" }]);
});

it("follows its options, and reports a page that the catalog lacks", async () => {
  const view = quiz({ currentPage: "/about-us/" });
  await shows(view, { status: "error", error: { code: "UNKNOWN_PAGE" } });
  view.rerender({ sku: "ACC-MOUNT-01" });
  await asks(view, 41);
});

it("finds its answer applied after a remount", async () => {
  const view = quiz();
  await answer(view, 1, 10);
  view.unmount();
  await asks(quiz(), 2);
  expect(requestTypes()).toEqual(["start", "answer"]);
});

it("works a stored result out again after a page load, unless it is lazy", async () => {
  const view = quiz();
  await asks(view, 1);
  shop.script("discovery", frames.recommendationsTurn([{ name: "Yesterday's pick" }]));
  act(view.result.current.finish);
  const stored = { status: "done", result: { products: [{ name: "Yesterday's pick" }] } };
  await shows(view, stored);
  view.unmount();

  reload();
  const next = quiz({ lazy: true });
  expect(next.result.current).toMatchObject(stored);
  shop.script("discovery", frames.recommendationsTurn([{ name: "Today's pick" }]));
  next.rerender({});
  await shows(next, { result: { products: [{ name: "Today's pick" }] } });
});

it("costs no socket while lazy", async () => {
  const view = quiz({ lazy: true });
  expect([view.result.current.status, client().connection.getSnapshot().status]).toEqual(["idle", "idle"]);
  act(view.result.current.start);
  await asks(view, 1);
});

const Tile = ({ sku }: { sku: string }) => <i>{useDiscovery({ sku, lazy: true }).status}</i>;

it("mounts more quizzes than the client keeps", () => {
  const skus = Array.from({ length: 120 }, (_, index) => `SKU-${index}`);
  const { container } = render(
    skus.map((sku) => <Tile key={sku} sku={sku} />),
    { wrapper: Wrapper },
  );
  expect(container.textContent).toBe("idle".repeat(120));
});

it("begins anew when the client is reset", async () => {
  const view = quiz();
  await answer(view, 1, 10);
  await asks(view, 2);
  client().reset();
  await shows(view, { question: { id: 1 }, answers: [] });
});
