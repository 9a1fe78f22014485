import type { Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { eventually, SUITE, sharedChromium } from "./chromium.js";
import { firstHalf, type HeldModel, modelConfig, startHeldModel, wholeAnswer } from "./held-model.js";
import { type ShopServer, startShopServer } from "./shop-server.js";
import {
  answerText,
  ask,
  button,
  choose,
  connection,
  productNames,
  question,
  widget,
} from "./storefront-page.js";

describe("a turn outlives the page, the socket and the server", SUITE, () => {
  const open = sharedChromium();
  let model: HeldModel;
  let shop: ShopServer;
  beforeAll(async () => {
    model = await startHeldModel();
    shop = await startShopServer({ ...modelConfig(model), timings: { drainTimeoutMs: 100_000 } });
  });
  afterAll(async () => {
    await shop.close();
    model.close();
  });

  const showsHalf = (page: Page, call: number) =>
    eventually(async () => (await answerText(page)).at(-1)?.trim()).toBe(firstHalf(call));

  /** Asks, and waits until the model holds its answer halfway. Gives the number of that call. */
  async function midStream(page: Page): Promise<number> {
    const call = model.calls() + 1;
    await ask(page, "trail running shoes");
    await showsHalf(page, call);
    return call;
  }

  /** The page shows this call's answer once and whole, and the model was not asked again. */
  async function finishes(page: Page, call: number): Promise<void> {
    model.release();
    await page.locator('.answer[data-status="done"]').waitFor();
    expect(await answerText(page)).toEqual([wholeAnswer(call)]);
    expect((await productNames(page, "Results")).length).toBeGreaterThan(0);
    expect(model.calls()).toBe(call);
  }

  it("keeps a quiz through a reload, and through a search beside it", async () => {
    const page = await open(`${shop.url}/running-shoes/`);
    const quiz = widget(page, "Help me choose");
    await choose(quiz, 1);
    const second = await question(quiz, 2);
    await page.reload();
    expect(await question(quiz, 2)).toBe(second);
    await finishes(page, await midStream(page));
    await choose(quiz, 2);
    await choose(quiz, 3);
    const picks = await productNames(quiz, "Recommendations");
    await page.reload();
    await eventually(() => productNames(quiz, "Recommendations")).toEqual(picks);
  });

  it("goes on after a reload mid-stream, and announces only the finished answer", async () => {
    const page = await open(shop.url);
    const call = await midStream(page);
    await page.reload();
    await showsHalf(page, call);
    const announcement = page.getByRole("complementary").getByRole("status");
    expect(await announcement.textContent()).toBe("");
    await finishes(page, call);
    expect(await announcement.textContent()).toBe(wholeAnswer(call));
  });

  it("stops after a reload, and retries", async () => {
    const page = await open(shop.url);
    const call = await midStream(page);
    await page.reload();
    await button(page, "Stop").click();
    await page.getByText("Stopped.").waitFor();
    await button(page, "Retry").click();
    await showsHalf(page, call + 1);
    await finishes(page, call + 1);
  });

  it("goes on after the panel drops the connection", async () => {
    const page = await open(shop.url);
    const call = await midStream(page);
    await button(page, "Frames").click();
    await button(page, "Drop the connection").click();
    await eventually(() => page.locator(".wire b", { hasText: /^attempt$/ }).count()).toBeGreaterThan(1);
    await finishes(page, call);
  });

  it("goes on after going offline and online again", async () => {
    const page = await open(shop.url);
    const call = await midStream(page);
    await page.context().setOffline(true);
    await connection(page, "offline");
    model.release();
    await page.context().setOffline(false);
    await finishes(page, call);
  });

  it("shows only the new attempt's text after the server is killed mid-stream", async () => {
    const page = await open(shop.url);
    const call = await midStream(page);
    await shop.stop("SIGKILL");
    await connection(page, "reconnecting");
    await shop.start();
    await showsHalf(page, call + 1);
    await finishes(page, call + 1);
  });

  it("finishes the answer during a deploy, and the quiz after it", async () => {
    const page = await open(`${shop.url}/running-shoes/`);
    const quiz = widget(page, "Help me choose");
    await choose(quiz, 1);
    await question(quiz, 2);
    const call = await midStream(page);
    const stopped = shop.stop("SIGTERM");
    await eventually(async () => (await fetch(`${shop.url}/readyz`)).status).toBe(503);
    await finishes(page, call);
    expect(await stopped).toBe(0);
    await choose(quiz, 2);
    await shop.start();
    expect(await question(quiz, 3)).not.toBe("");
  });

  it("keeps a tab and its duplicate working, and apart", async () => {
    const page = await open("about:blank");
    const sessions = new Set<string>();
    page.on("websocket", (socket) => sessions.add(new URL(socket.url()).pathname));
    await page.goto(`${shop.url}/running-shoes/`);
    const quiz = widget(page, "Help me choose");
    await choose(quiz, 1);
    const second = await question(quiz, 2);

    // A window that a page opens starts with a copy of its sessionStorage, as a duplicated tab does.
    const [copy] = await Promise.all([page.waitForEvent("popup"), page.evaluate("void open(location.href)")]);
    const copied = widget(copy, "Help me choose");
    expect(await question(copied, 2)).toBe(second);
    await finishes(copy, await midStream(copy));
    await choose(copied, 2, 1);
    await choose(quiz, 2, 0);
    await button(copied, "Skip to the result").click();
    await choose(quiz, 3);
    await Promise.all([productNames(quiz, "Recommendations"), productNames(copied, "Recommendations")]);

    const given = async (it: typeof quiz) => (await it.locator(".given").innerText()).split(" · ");
    const [ours, theirs] = [await given(quiz), await given(copied)];
    expect([ours.length, theirs.length]).toEqual([3, 2]);
    expect(theirs[0]).toBe(ours[0]);
    expect(theirs[1]).not.toBe(ours[1]);
    await button(page, "Assistant").click();
    expect(await answerText(page)).toEqual([]);
    // A tab whose session was taken would have moved to a new one.
    expect(sessions.size).toBe(1);
  });
});
