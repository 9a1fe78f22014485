import { describe, expect, test } from "vitest";
import { parseSocketTarget } from "./socket-target.js";
import { OTHER_SHOP, SHOP, testEngine } from "./testing/test-shop.js";
import { TestSocket } from "./testing/test-socket.js";
import { createWebsite } from "./website.js";

const open = (endpoint = "unified", options = {}) => new TestSocket(testEngine(options), `/ws/${endpoint}/s`);
const summary = (frames) => frames.map((frame) => frame.status ?? frame.error_code ?? frame.type);
const ask = async (socket, request, handoff = false) =>
  summary(await socket.turn({ website_code: SHOP, ...request }, handoff));

describe("routing", () => {
  test.each([
    [{ type: "query", content: "tea", current_page: "/kitchen" }, "search query Kitchen"],
    [{ type: "query", content: "tea", current_page: "/about" }, "search query -"],
    [{ type: "start", current_page: "/kettle.html" }, "product start KETTLE"],
    [{ type: "start", current_page: "https://shop.test/Kitchen?x=1" }, "category start Kitchen"],
    [{ type: "start", current_page: "/kitchen/", sku: "LID" }, "category start Kitchen"],
    [{ type: "start", current_page: "/about", sku: "LID" }, "product start LID"],
    [{ type: "start", sku: "LID", category_url: "/kitchen/" }, "product start LID"],
    [{ type: "start", category_url: "/kitchen/" }, "category start Kitchen"],
    [{ type: "start", category_id: 7 }, "category start Kitchen"],
    [{ type: "start", category_id: "7", sku: null, current_page: null }, "category start Kitchen"],
    [{ type: "resume", current_page: "/lid.html" }, "product resume LID"],
    [{ type: "resume", category_url: "/kitchen/" }, "category resume Kitchen"],
    [{ type: "get_recommendations", current_page: "/lid.html" }, "category get_recommendations -"],
    [{ type: "get_recommendations", category_id: 7 }, "category get_recommendations Kitchen"],
    [{ type: "evaluate_fit", sku: "LID", current_page: "/kettle.html" }, "product evaluate_fit LID"],
    [{ type: "evaluate_fit", current_page: "/kettle.html" }, "product evaluate_fit KETTLE"],
    [{ type: "start" }, "INVALID_PAYLOAD"],
    [{ type: "start", current_page: "/about" }, "UNKNOWN_PAGE"],
    [{ type: "start", sku: "NONE" }, "INVALID_PRODUCT"],
    [{ type: "start", category_url: "/lid.html" }, "INVALID_CATEGORY"],
    [{ type: "start", category_id: 8 }, "INVALID_CATEGORY"],
    [{ type: "evaluate_fit" }, "INVALID_PAYLOAD"],
    [{ type: "evaluate_fit", current_page: "/kitchen/" }, "INVALID_PRODUCT"],
    [{ type: "answer", question_id: 1, answer_id: 2 }, "NO_ACTIVE_FLOW"],
  ])("%j goes to %s", async (request, expected) => {
    expect((await ask(open(), request))[0]).toBe(expected);
  });

  test("an answer goes to the agent that asked, whatever came between", async () => {
    const socket = open();
    const answer = { type: "answer", question_id: 1, answer_id: 2, current_page: "/kitchen/" };
    await ask(socket, { type: "start", sku: "LID" });
    await ask(socket, { type: "query", content: "tea" });
    await ask(socket, { type: "start", current_page: "/about" });
    expect(await ask(socket, answer)).toEqual(["product answer -", "done"]);
    expect(await ask(socket, answer)).toEqual(["NO_ACTIVE_FLOW"]);
  });

  test("a website without a catalog routes by the request's fields, or by its own rule", async () => {
    const pageKind = (page) => (page.startsWith("/p/") ? "product" : null);
    const websites = [createWebsite({ code: SHOP }), createWebsite({ code: OTHER_SHOP, pageKind })];
    const first = async (request) =>
      (await ask(open("unified", { websites }), { type: "start", ...request }))[0];
    expect(await first({ sku: "ANY", current_page: "/x" })).toBe("product start -");
    expect(await first({ current_page: "/x" })).toBe("category start -");
    expect(await first({ website_code: OTHER_SHOP, current_page: "/p/1" })).toBe("product start -");
    expect(await first({ website_code: OTHER_SHOP, current_page: "/x" })).toBe("UNKNOWN_PAGE");
  });
});

describe("handoff", () => {
  const resolve = { type: "resolve_platform", make: "A", handoff_target: "product_discovery", sku: "LID" };
  const select = { type: "select_interfaces", archetype_id: 3, selected_interface_ids: [1] };
  const chained = ["platform_resolved", "product start LID", "question"];

  test("goes on in the same turn, to the named product rather than the page", async () => {
    expect(await ask(open(), { ...resolve, model: "known", current_page: "/kettle.html" }, true)).toEqual(
      chained,
    );
  });

  test("can lead to a category", async () => {
    const request = {
      ...resolve,
      model: "known",
      handoff_target: "category_discovery",
      current_page: "/kitchen",
    };
    expect(await ask(open(), request, true)).toEqual([
      "platform_resolved",
      "category start Kitchen",
      "question",
    ]);
  });

  test("does not happen for an unknown platform", async () => {
    const socket = open();
    expect(await ask(socket, { ...resolve, model: "odd" }, true)).toEqual(["platform_resolved"]);
    expect(await ask(socket, { type: "query", content: "tea" })).toEqual(["search query -", "done"]);
  });

  test("is remembered across a clarification, once", async () => {
    const socket = open();
    expect(await ask(socket, { ...resolve, model: "unclear" }, true)).toEqual(["interface_clarification"]);
    expect(await ask(socket, select, true)).toEqual(chained);
    expect(await ask(socket, select)).toEqual(["platform_resolved"]);
    expect(await ask(socket, { type: "query", content: "tea" })).toEqual(["search query -", "done"]);
  });

  test("to an unknown product is refused before any clarification", async () => {
    expect(await ask(open(), { ...resolve, model: "unclear", sku: "NONE" }, true)).toEqual([
      "INVALID_PRODUCT",
    ]);
  });
});

describe("the old endpoints", () => {
  const both = { type: "start", current_page: "/lid.html", category_url: "/kitchen/" };

  test("each reach their own agent", async () => {
    expect((await ask(open("search"), { type: "query", content: "tea" }))[0]).toBe("search query -");
    expect((await ask(open("category-recommendations"), both))[0]).toBe("category start Kitchen");
    expect((await ask(open("product-recommendations"), both))[0]).toBe("product start LID");
  });

  test("refuse the other flows, unless search is unified", async () => {
    expect(await ask(open("search"), both)).toEqual(["INVALID_PAYLOAD"]);
    expect(await ask(open("product-recommendations"), { type: "query", content: "x" })).toEqual([
      "INVALID_PAYLOAD",
    ]);
    expect((await ask(open("search", { unifiedSearch: true }), both))[0]).toBe("product start LID");
  });
});

describe("website_code", () => {
  const query = (code) => ({ type: "query", content: "tea", website_code: code });

  test("is required once, and then binds the session across sockets", async () => {
    const engine = testEngine();
    const first = new TestSocket(engine, "/ws/unified/s");
    expect(await first.last(query(undefined))).toEqual({
      type: "error",
      content: "website_code is required",
      error_code: "INVALID_PAYLOAD",
    });
    expect((await first.last(query("https://nowhere.test/"))).error_code).toBe("INVALID_WEBSITE");
    expect((await first.last(query("https://SHOP.test"))).type).toBe("done");
    const second = new TestSocket(engine, "/ws/unified/s");
    expect((await second.last(query(undefined))).type).toBe("done");
    expect((await second.last(query(OTHER_SHOP))).error_code).toBe("WEBSITE_MISMATCH");
    expect((await second.last(query(SHOP))).type).toBe("done");
  });

  test("binds even when the rest of its request is refused", async () => {
    const socket = open();
    await ask(socket, { type: "start", current_page: "/about" });
    expect((await socket.last(query(undefined))).type).toBe("done");
  });
});

test("a session id has 1 to 255 code points", () => {
  const target = (id) => parseSocketTarget(`/ws/unified/${encodeURIComponent(id)}`);
  expect(target("🛒".repeat(255))).toMatchObject({ sessionId: "🛒".repeat(255) });
  for (const id of ["x".repeat(256), "", "a\0b"]) expect(target(id)).toMatchObject({ code: 1008 });
  expect(parseSocketTarget("/ws/unified/%E0%A4%A")).toMatchObject({ code: 1008 });
  expect(parseSocketTarget("/ws/other/s")).toBeNull();
});
