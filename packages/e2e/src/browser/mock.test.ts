import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { describe, expect, it, onTestFinished } from "vitest";
import { freePort } from "../processes.js";
import { SUITE, sharedChromium } from "./chromium.js";

const STORY = `
import { createClient } from "@aislewire/client";
import { createMockShop } from "@aislewire/mock";
import { setupWorker } from "msw/browser";

export async function run() {
  const shop = createMockShop();
  await setupWorker(...shop.handlers).start({ quiet: true });
  const client = createClient({ url: "wss://api.example.com", websiteCode: "https://example.com/" });

  shop.drop({ afterTokens: 2 });
  const search = client.search("Trail Runner Pro");
  let streamed = "";
  for await (const frame of search) if (frame.type === "token") streamed += frame.content;
  const { answer, products } = await search.result;

  const initialQuestion = await (await fetch("https://api.example.com/first-question?page=/running-shoes/")).json();
  const quiz = client.discover({ currentPage: "/running-shoes/", initialQuestion });
  for await (const frame of quiz) if (frame.type === "question") quiz.answer(frame.question.answers[0].id);
  const requests = shop.requests.map(({ type }) => type);
  return { streamed, answer, sku: products[0].sku, outcome: (await quiz.result).type, requests };
}`;

describe("@aislewire/mock in a browser", SUITE, () => {
  const open = sharedChromium();

  it("serves a search through a cut, and a quiz, from its built package", async () => {
    const { outputFiles } = await build({
      stdin: { contents: STORY, resolveDir: fileURLToPath(new URL(".", import.meta.url)) },
      tsconfigRaw: {},
      bundle: true,
      format: "esm",
      platform: "browser",
      write: false,
    });
    const scripts = new Map([
      ["/story.js", outputFiles[0]?.text],
      [
        "/mockServiceWorker.js",
        readFileSync(createRequire(import.meta.url).resolve("msw/mockServiceWorker.js"), "utf8"),
      ],
    ]);
    const server = createServer(({ url = "" }, response) => {
      const script = scripts.get(url);
      response
        .writeHead(200, { "content-type": script ? "text/javascript" : "text/html" })
        .end(script ?? "<p>");
    });
    const port = await freePort();
    await once(server.listen(port, "127.0.0.1"), "listening");
    onTestFinished(() => server.close().closeAllConnections());

    const page = await open(`http://127.0.0.1:${port}/`);
    const result = await page.evaluate<{ streamed: string }>(`import("/story.js").then(({ run }) => run())`);
    expect(result).toEqual({
      streamed: expect.stringContaining("Trail Runner Pro"),
      answer: result.streamed,
      sku: "RUN-TRAIL-01",
      outcome: "recommendations",
      requests: ["query", "query", "start", "answer", "answer"],
    });
  });
});
