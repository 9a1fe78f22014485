import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { afterAll, expect, onTestFinished } from "vitest";
import { findProgram } from "../programs.js";

export const chromiumPath = findProgram("chromium", "chromium-browser", "google-chrome");

/** No host name resolves, so neither a catalog's images nor the browser itself can reach beyond loopback. */
export const LOOPBACK_ONLY = [
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
  "--no-proxy-server",
];

/** How long anything in a page may take to happen. Only a failing test waits this long. */
export const PATIENCE_MS = 40_000;
export const SUITE = { timeout: 120_000, skip: chromiumPath === null };

/** `expect.poll` with time enough for a loaded machine. */
export function eventually<Value>(read: () => Value): ReturnType<typeof expect.poll<Value>> {
  return expect.poll(read, { timeout: PATIENCE_MS });
}

/**
 * Call it once in a test file. It gives a function that opens a page with storage of its own, and that
 * fails the test if the page throws or breaks its content security policy.
 */
export function sharedChromium(): (url: string, options?: BrowserContextOptions) => Promise<Page> {
  let browser: Promise<Browser> | undefined;
  afterAll(async () => (await browser)?.close());

  return async (url, options) => {
    browser ??= chromium.launch({ executablePath: chromiumPath ?? undefined, args: LOOPBACK_ONLY });
    const context = await (await browser).newContext(options);
    context.setDefaultTimeout(PATIENCE_MS);
    const faults: string[] = [];
    context.on("weberror", (error) => faults.push(String(error.error())));
    context.on("console", (message) => {
      if (/Content.Security.Policy|Trusted/i.test(message.text())) faults.push(message.text());
    });
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
    });
    const page = await context.newPage();
    await page.goto(url);
    return page;
  };
}

/** What axe-core finds wrong with the page, best practices included. */
export async function axeViolations(page: Page): Promise<unknown> {
  await page.evaluate(readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8"));
  // Preloading would fetch the style sheets again, which the page's policy may forbid.
  return page.evaluate(`axe.run({ preload: false, resultTypes: ["violations"] }).then(({ violations }) =>
    violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => id + ": " + html)))`);
}
