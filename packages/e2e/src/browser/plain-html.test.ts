import { spawn } from "node:child_process";
import { fileURLToPath } from "node:url";
import { describe, expect, it, onTestFinished } from "vitest";
import { freePort, stop, waitForPort } from "../processes.js";
import { axeViolations, eventually, SUITE, sharedChromium } from "./chromium.js";
import { startShopServer } from "./shop-server.js";

const EXAMPLE = fileURLToPath(new URL("../../../../examples/plain-html/server.mjs", import.meta.url));

describe("the plain HTML example", SUITE, () => {
  const open = sharedChromium();

  it("renders the first question on the server, and opens a socket only for its answer", async () => {
    const port = await freePort();
    const origin = `http://127.0.0.1:${port}`;
    const shop = await startShopServer({ origins: [origin] });
    onTestFinished(() => shop.close());
    const env = { ...process.env, AISLEWIRE_URL: shop.url, PORT: String(port) };
    const example = spawn(process.execPath, [EXAMPLE], { env, stdio: ["ignore", "ignore", "inherit"] });
    onTestFinished(async () => void (await stop(example)));
    await waitForPort(example, port);

    const { question } = await (await fetch(`${shop.url}/first-question?page=/running-shoes/`)).json();
    const url = `${origin}/running-shoes/`;
    expect(await (await fetch(url)).text()).toContain(`<h2>${question.question}</h2>`);

    const page = await open(origin);
    const sent: { type: string }[] = [];
    let sockets = 0;
    page.on("websocket", (socket) => {
      sockets++;
      socket.on("framesent", ({ payload }) => sent.push(JSON.parse(String(payload))));
    });
    await page.goto(url);
    expect(await axeViolations(page)).toEqual([]);
    expect(sockets).toBe(0);

    const heading = page.getByRole("heading", { level: 2 });
    const answerFirst = async () => {
      const asked = await heading.textContent();
      await page.getByRole("button").first().click();
      await eventually(() => heading.textContent()).not.toBe(asked);
      return heading.textContent();
    };
    const second = await answerFirst();
    expect(sent.find(({ type }) => type !== "ping")).toMatchObject({
      type: "start",
      first_answer: { question_id: question.id, answer_id: question.answers[0].id },
    });

    const before = sockets;
    await page.reload();
    await eventually(() => heading.textContent()).toBe(second);
    expect(sockets).toBe(before);
    await answerFirst();
    expect(await answerFirst()).toBe("Our picks");
    expect(await page.getByRole("link").first().getAttribute("href")).toMatch(/^\/products\//);
  });
});
