import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { runInNewContext } from "node:vm";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { expect, test } from "vitest";
import WebSocket from "ws";
import { scriptedServer } from "../../../client/src/testing/scripted-server.js";
import { realShop } from "./real-shop.js";

const folder = fileURLToPath(new URL("../..", import.meta.url));
const node = (...args: string[]) => promisify(execFile)(process.execPath, args, { cwd: folder });

test("the browser bundle is at most 18 kB, minified and gzipped, with its dependencies", async () => {
  const { outputFiles, metafile } = await build({
    stdin: { contents: 'export * from "@aislewire/client";', resolveDir: folder },
    // The repository's own tsconfig would point at the sources.
    tsconfigRaw: "{}",
    platform: "browser",
    format: "esm",
    bundle: true,
    minify: true,
    metafile: true,
    write: false,
  });
  const inputs = Object.keys(metafile.inputs).join();
  expect(inputs).toMatch(/client\/dist\/browser\.js/);
  expect(inputs).toMatch(/partysocket/);
  const bytes = gzipSync(outputFiles[0].contents).length;
  console.log(`@aislewire/client: ${bytes} bytes, minified and gzipped`);
  expect(bytes).toBeLessThanOrEqual(18_000);
});

/** The events of `ws` are no DOM events, which the browser build expects. */
class PageSocket extends EventTarget {
  constructor(url: string) {
    super();
    this.ws = new WebSocket(url);
    this.ws.on("open", () => this.dispatchEvent(new Event("open")));
    this.ws.on("message", (data) => this.dispatchEvent(new MessageEvent("message", { data: String(data) })));
  }
  get readyState() {
    return this.ws.readyState;
  }
  send(text: string) {
    this.ws.send(text);
  }
  close() {
    this.ws.close();
  }
}

test("the script-tag build defines Aislewire, and needs no eval and nothing of Node's", async () => {
  const { url } = await realShop();
  const script = readFileSync(new URL("../../../client/dist/aislewire.global.js", import.meta.url), "utf8");
  const page = {
    WebSocket: PageSocket,
    URL,
    Event,
    EventTarget,
    crypto,
    console,
    setTimeout,
    clearTimeout,
    setInterval,
    clearInterval,
    queueMicrotask,
  };
  runInNewContext(script, page, { contextCodeGeneration: { strings: false } });
  const client = page.Aislewire.createClient({ url, websiteCode: "https://shop.test/" });
  expect((await client.search("jackets").result).products.length).toBeGreaterThan(0);
  client.close();
  await expect(client.connect()).rejects.toBeInstanceOf(page.Aislewire.AislewireError);
});

test.each([
  ["ws", []],
  ["Node's own WebSocket", ["--experimental-websocket"]],
])("with %s, a script sends its origin and ends by itself after close()", async (_, flags) => {
  const { url } = await realShop({ requireOrigin: true });
  const script = `
    const client = require("@aislewire/client").createClient({ url: "${url}", websiteCode: "https://shop.test/" });
    client.discover({ currentPage: "/nowhere/" });
    client.search("jackets").result.then(({ products }) => {
      client.search("left unread");
      client.close();
      console.log(products.length > 0);
    });`;
  expect((await node(...flags, "-e", script)).stdout).toBe("true\n");
});

test("close() leaves no timer or socket, even when the peer has gone silent", async () => {
  const server = await scriptedServer({}, (peer) => peer.socket.pause());
  const script = `
    import { createClient } from "@aislewire/client";
    const client = createClient({ url: "${server.url}", websiteCode: "shop" });
    client.search("tea");
    client.connection.subscribe(() => {
      if (client.connection.getSnapshot().status === "open") client.close();
    });
    // Unreferenced, so it fires only if something else keeps the process alive.
    setTimeout(() => console.log("kept alive"), 20000).unref();
    process.on("exit", () => console.log(client.connection.getSnapshot().status));`;
  expect((await node("--input-type=module", "-e", script)).stdout).toBe("closed\n");
});
