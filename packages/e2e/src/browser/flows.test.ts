import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { axeViolations, eventually, SUITE, sharedChromium } from "./chromium.js";
import { type ShopServer, startShopServer } from "./shop-server.js";
import { ask, button, choose, connection, productNames, question, widget } from "./storefront-page.js";

describe("the storefront on the demo shop", SUITE, () => {
  const open = sharedChromium();
  let shop: ShopServer;
  beforeAll(async () => {
    shop = await startShopServer();
  });
  afterAll(() => shop.close());

  it("searches, announces the answer, and goes on from the follow-up question", async () => {
    const page = await open(shop.url);
    await ask(page, "running shoes");
    const assistant = page.getByRole("complementary", { name: "Assistant" });
    const [first = "no result"] = await productNames(assistant, "Results");
    const answer = await assistant.locator('.answer[data-status="done"]').textContent();
    expect(answer).toContain(first);
    expect(await assistant.getByRole("status").textContent()).toBe(answer);

    const followUp = widget(page, "Narrow it down");
    await choose(followUp, 1);
    await question(followUp, 2);
    await button(page, "Frames").click();
    await page.locator('.wire [data-direction="received"] b', { hasText: /^products$/ }).waitFor();
    expect(await axeViolations(page)).toEqual([]);

    await assistant.getByRole("link", { name: first, exact: true }).first().click();
    await page.getByRole("heading", { level: 1, name: first }).waitFor();
    expect(await assistant.locator(".answer").textContent()).toBe(answer);
  });

  it("asks a category's questions, and goes back, starts over and finishes early", async () => {
    const page = await open(`${shop.url}/running-shoes/`);
    const quiz = widget(page, "Help me choose");
    const first = await question(quiz, 1);
    await quiz.locator(".answers button").first().dblclick();
    await choose(quiz, 2);
    const last = await question(quiz, 3);
    await choose(quiz, 3, 2);
    expect((await productNames(quiz, "Recommendations")).length).toBeGreaterThan(1);
    expect(await quiz.locator(".tag").allTextContents()).toEqual(["Recommended", "Runner Up"]);
    expect(await quiz.locator(".price").first().textContent()).toMatch(/^\$\d+\.\d\d/);
    expect(await axeViolations(page)).toEqual([]);

    await button(quiz, "Back").click();
    expect(await question(quiz, 3)).toBe(last);
    await button(quiz, "Start over").click();
    expect(await question(quiz, 1)).toBe(first);
    await choose(quiz, 1, 1);
    await question(quiz, 2);
    await button(quiz, "Skip to the result").click();
    expect((await productNames(quiz, "Recommendations")).length).toBeGreaterThan(0);
  });

  it("finds a trail shoe a poor fit for the road, and offers an alternative, on a phone", async () => {
    const phone = { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true };
    const page = await open(`${shop.url}/products/trail-runner-pro/`, phone);
    const quiz = widget(page, "Is it right for me?");
    await question(quiz, 1);
    await quiz.getByRole("button", { name: /^Road running/ }).tap();
    await choose(quiz, 2);
    await choose(quiz, 3);
    await quiz.getByText("Not the best fit").waitFor();
    expect(await productNames(quiz, "Alternative")).toHaveLength(1);
    expect(await quiz.locator(".tag").textContent()).toBe("Top Pick");
    expect(await axeViolations(page)).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);

    await ask(page, "backpack");
    const [name = "no result"] = await productNames(page, "Results");
    await page.getByRole("link", { name, exact: true }).tap();
    await page.getByRole("heading", { level: 1, name }).waitFor();
    expect(await page.getByRole("complementary").count()).toBe(0);
  });

  it("checks gear that is unknown, that needs a clarification, and that does not fit", async () => {
    const page = await open(`${shop.url}/products/handlebar-camera-mount/`);
    const gear = widget(page, "Does it fit my gear?");
    const check = async (make: string, model: string) => {
      await gear.getByLabel("Make").fill(make);
      await gear.getByLabel("Model").fill(model);
      await button(gear, "Check").click();
    };
    const fit = widget(page, "Is it right for me?");
    await button(fit, "Skip to the result").click();
    await fit.getByText("A good fit", { exact: true }).waitFor();

    await check("Nobody", "Nothing");
    await gear.getByText("We could not identify").waitFor();

    await check("Acme", "X-2000");
    await gear.getByRole("checkbox", { name: /Standard Mount/ }).check();
    expect(await axeViolations(page)).toEqual([]);
    await button(gear, "Continue").click();
    await question(gear, 1);
    await gear.getByText("Your gear: Acme X-2000").waitFor();
    await button(gear, "Skip to the result").click();
    await gear.getByText("A good fit", { exact: true }).waitFor();

    await button(gear, "Forget it").click();
    await check("Lumora", "Vista 5");
    await button(gear, "Skip to the result").click();
    await gear.getByText("It does not fit your gear", { exact: true }).waitFor();
    expect(await fit.count()).toBe(0);
    await page.reload();
    await fit.getByText("It does not fit your gear", { exact: true }).waitFor();
  });

  it("works by keyboard alone", async () => {
    const page = await open(shop.url);
    const focused = () => page.evaluate(() => document.activeElement?.textContent ?? "");
    const tabTo = async (text: RegExp) => {
      for (let presses = 0; presses < 60; presses++) {
        await page.keyboard.press("Tab");
        if (text.test(await focused())) return presses + 1;
      }
      throw new Error(`Tab never reached ${text}`);
    };
    await page.getByRole("heading", { level: 1 }).waitFor();
    expect(await axeViolations(page)).toEqual([]);
    expect(await tabTo(/^Skip to the page$/)).toBe(1);
    await tabTo(/^Camera Mounts$/);
    await page.keyboard.press("Enter");
    await eventually(() => page.evaluate(() => document.activeElement?.tagName)).toBe("H1");
    expect(await page.title()).toBe("Camera Mounts – example.com");

    const quiz = widget(page, "Help me choose");
    for (const number of [1, 2]) {
      await question(quiz, number);
      await page.keyboard.press("Tab");
      expect(await focused()).toBe(await quiz.locator(".answers button").first().textContent());
      if (number === 1) await page.keyboard.press("Space");
    }
    await tabTo(/^Skip to the result$/);
    await page.keyboard.press("Enter");
    const [pick] = await productNames(quiz, "Recommendations");
    await page.keyboard.press("Tab");
    expect(await focused()).toBe(pick);
  });

  it("offers a new version of the page when a notice names it", async () => {
    const page = await open(`${shop.url}/gift-cards/`);
    await widget(page, "Help me choose").getByText("There is nothing to ask about here").waitFor();
    await button(page, "Frames").click();
    await shop.notify("page_updated", { urls: ["/jackets/"] });
    await page.locator(".wire b", { hasText: "notice" }).waitFor();
    const banner = page.getByText("A new version of this page is available");
    expect(await banner.count()).toBe(0);

    await shop.notify("page_updated", { url: "https://example.com/gift-cards" });
    await banner.waitFor();
    await Promise.all([page.waitForEvent("load"), button(page, "Reload").click()]);
    await connection(page, "open");
    expect(await banner.count()).toBe(0);
  });

  it("pages through the products, and has a real 404", async () => {
    const page = await open(shop.url);
    const first = await productNames(page, "All products");
    await page.getByRole("link", { name: "Next" }).click();
    await page.getByText("Page 2 of").waitFor();
    expect(await productNames(page, "All products")).not.toContain(first[0]);
    await page.goBack();
    await page.getByText("Page 1 of").waitFor();

    expect((await page.goto(`${shop.url}/nowhere`))?.status()).toBe(404);
    await page.getByRole("heading", { name: "This page is not in the catalog" }).waitFor();
  });
});
