import { mkdtempSync } from "node:fs";
import { rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { eventually, SUITE } from "./chromium.js";
import { firstHalf, type HeldModel, modelConfig, startHeldModel, wholeAnswer } from "./held-model.js";
import { type PlainChromium, startPlainChromium, type Tab } from "./plain-chromium.js";
import { type ShopServer, startShopServer } from "./shop-server.js";

const STATUS = `document.querySelector(".connection")?.dataset.status`;
const ANSWER = `document.querySelector(".answer")?.textContent.trim()`;

describe("a page in the background", SUITE, () => {
  let model: HeldModel;
  let shop: ShopServer;
  let browser: PlainChromium;
  let profile: string;
  beforeAll(async () => {
    profile = mkdtempSync(join(tmpdir(), "aislewire-profile-"));
    model = await startHeldModel();
    [shop, browser] = await Promise.all([startShopServer(modelConfig(model)), startPlainChromium(profile)]);
  });
  afterAll(async () => {
    await Promise.all([browser.close(), shop.close()]);
    model.close();
    await rm(profile, { recursive: true, force: true, maxRetries: 10 });
  });

  async function midStream(): Promise<[Tab, number]> {
    const tab = await browser.open(shop.url);
    const call = model.calls() + 1;
    await eventually(() => tab.run(STATUS)).toBe("open");
    await eventually(() => tab.run(`document.querySelector(".hero .chip") !== null`)).toBe(true);
    await tab.run(`document.querySelector(".hero .chip").click()`);
    await eventually(() => tab.run(ANSWER)).toBe(firstHalf(call));
    return [tab, call];
  }

  it("enters the back/forward cache mid-stream, and resumes when it comes back", async () => {
    const [tab, call] = await midStream();
    await tab.run(`addEventListener("pageshow", (event) => { window.restored = event.persisted; })`);
    await tab.run(`location.href = "/healthz"`);
    await eventually(() => tab.run("location.pathname + document.readyState")).toBe("/healthzcomplete");
    model.release();
    await tab.run("history.back()");
    await eventually(() => tab.run(ANSWER)).toBe(wholeAnswer(call));
    expect(await tab.run("window.restored")).toBe(true);
    expect(model.calls()).toBe(call);
  });

  it("finishes its turn while hidden, then lets the socket go until it is shown", async () => {
    const [tab, call] = await midStream();
    await browser.open("about:blank");
    await eventually(() => tab.run("document.hidden")).toBe(true);
    model.release();
    await eventually(() => tab.run(ANSWER)).toBe(wholeAnswer(call));
    await eventually(() => tab.run(STATUS)).toBe("idle");
    await tab.show();
    await eventually(() => tab.run(STATUS)).toBe("open");
    expect(model.calls()).toBe(call);
  });
});
