import { mkdtemp, rename, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import type { Agents } from "../agents/agent.js";
import { Catalog } from "../catalog/catalog.js";
import { loadCatalog } from "../catalog/load-catalog.js";
import { latch, openShop, SHOP } from "../http/test-shop.js";
import { FileWatcher } from "./file-watcher.js";

const table = (name: string): string => `sku,name,price\nA-1,${name},10\n`;
const subscribed = { query: `?ext=1&website_code=${SHOP}` };
const search: Agents["search"] = function* (_request, { website }) {
  yield { type: "token", content: website.catalog?.products[0]?.name ?? "" };
};

async function catalogFile(name: string): Promise<string> {
  const folder = await mkdtemp(join(tmpdir(), "aislewire-"));
  onTestFinished(() => rm(folder, { recursive: true }));
  await writeFile(join(folder, "products.csv"), table(name));
  return join(folder, "products.csv");
}

test("a reload serves the new file and says page_updated; a broken one changes nothing", async () => {
  const [catalog, second] = [await catalogFile("Kettle"), await catalogFile("Lamp")];
  const { server, connect } = await openShop({
    websites: [{ code: SHOP, catalog }, { code: "second", catalog: second }, { code: "custom" }],
    agents: { search },
  });
  const shopper = connect(subscribed);
  expect(await shopper.ask()).toBe("Kettle");

  await writeFile(catalog, "");
  await writeFile(second, table("Lantern"));
  await expect(server.reload()).rejects.toThrow("products.csv");
  expect(await shopper.ping()).toEqual([{ type: "pong" }]);
  expect(await shopper.ask()).toBe("Kettle");
  expect(await connect().ask("x", { website_code: "second" })).toBe("Lantern");

  await writeFile(catalog, table("Teapot"));
  await server.reload("https://SHOP.test");
  expect(await shopper.until("notice")).toMatchObject([{ topic: "page_updated" }]);
  expect(await shopper.ask()).toBe("Teapot");
  await expect(server.reload("nowhere")).rejects.toThrow('Unknown website "nowhere"');
});

test("the old catalog serves during a reload, and calls made meanwhile share one more", async () => {
  const [begun, finish] = [latch(), latch()];
  let loads = 0;
  const catalog = async (): Promise<Catalog> => {
    const name = `Edition ${++loads}`;
    if (loads === 2) {
      begun.open();
      await finish.opened;
    }
    return loadCatalog({ catalog: await catalogFile(name) });
  };
  const { server, connect } = await openShop({ websites: [{ code: SHOP, catalog }], agents: { search } });
  const reloads = [server.reload()];
  await begun.opened;
  reloads.push(server.reload(), server.reload());
  expect(await connect().ask()).toBe("Edition 1");
  finish.open();
  await Promise.all(reloads);
  expect(await connect().ask()).toBe("Edition 3");
});

test("watch follows a file that is replaced, again and again", async () => {
  const catalog = await catalogFile("Kettle");
  const { connect } = await openShop({
    websites: [{ code: SHOP, catalog }],
    agents: { search },
    watch: true,
    timings: { watchIntervalMs: 10 },
  });
  const shopper = connect(subscribed);
  await shopper.ask();
  for (const name of ["Teapot", "Samovar"]) {
    await rename(await catalogFile(name), catalog);
    await shopper.until("notice");
    expect(await shopper.ask()).toBe(name);
  }
});

test("a file that keeps growing is not reported until it rests", async () => {
  const path = await catalogFile("A");
  const watcher = await FileWatcher.create([path]);
  const looks = [await watcher.look()];
  for (const name of ["AB", "ABC"]) {
    await writeFile(path, table(name));
    looks.push(await watcher.look());
  }
  expect([...looks, await watcher.look(), await watcher.look()]).toEqual([false, false, false, true, false]);
});

test("a catalog is read again when a dated price changes, and not before", async () => {
  const { data } = await loadCatalog({ catalog: await catalogFile("Kettle") });
  const again = latch();
  const loadedAt: number[] = [];
  const catalog = async (): Promise<Catalog> => {
    const first = loadedAt.push(Date.now()) === 1;
    if (!first) again.open();
    return new Catalog({ ...data, staleAt: Date.now() + (first ? 100 : 2 ** 40) });
  };
  await openShop({ websites: [{ code: SHOP, catalog }] });
  await again.opened;
  expect(Number(loadedAt[1]) - Number(loadedAt[0])).toBeGreaterThanOrEqual(100);
});

test("a catalog function that gives the same catalog again sends no notice", async () => {
  const loaded = await loadCatalog({ catalog: await catalogFile("Kettle") });
  const websites = [{ code: SHOP, catalog: async () => loaded }];
  const { server, connect } = await openShop({ websites, agents: { search } });
  const shopper = connect(subscribed);
  await shopper.ask();
  await server.reload();
  expect(await shopper.ping()).toEqual([{ type: "pong" }]);
});
