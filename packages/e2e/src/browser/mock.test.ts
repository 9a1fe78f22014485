import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { describe, expect, it, onTestFinished } from "vitest";
import { SUITE, sharedChromium } from "./chromium.js";

const open = sharedChromium();

describe("the mock shop in Chromium", SUITE, () => {
  it("answers the client, which resumes after a drop", async () => {
    const { outputFiles } = await build({
      entryPoints: [fileURLToPath(new URL("mock-page.ts", import.meta.url))],
      bundle: true,
      format: "esm",
      platform: "browser",
      write: false,
    });
    const scripts = new Map([
      ["/page.js", outputFiles[0]?.text],
      [
        "/mockServiceWorker.js",
        readFileSync(createRequire(import.meta.url).resolve("msw/mockServiceWorker.js"), "utf8"),
      ],
    ]);
    const server = createServer(({ url = "" }, response) => {
      const script = scripts.get(url);
      response.setHeader("Content-Type", script ? "text/javascript" : "text/html");
      response.end(script ?? '<!doctype html><script type="module" src="/page.js"></script>');
    }).listen(0, "127.0.0.1");
    onTestFinished(() => server.close().closeAllConnections());
    await once(server, "listening");

    const page = await open(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    expect(await page.locator("output").textContent()).toBe(
      JSON.stringify({ first: "RUN-TRAIL-01", streamed: "one two three four", queries: 3 }),
    );
  });
});
