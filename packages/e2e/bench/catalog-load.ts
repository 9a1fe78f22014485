/**
 * How loading grows with a catalog's size: npm run bench -- catalog-load [FORMAT…] [ROWS…]
 * Each load runs in a process of its own, on a generated file.
 */
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { loadCatalog } from "../../server/src/catalog/load-catalog.js";
import { cpuMs } from "./harness/cpu-time.js";

const COLORS = ["Red", "Blue", "Green", "Black", "Sand"];
const TEXT = "<p>Cut from sturdy canvas, with a padded strap and room for a day out.</p>";

/** In the platforms' formats, five rows make one product. */
const FORMATS: Record<
  string,
  { start: string; end?: string; row(n: number, group: number, color: string, price: string): string }
> = {
  table: {
    start: "sku,name,description,price,category,color,url",
    row: (n, _, color, price) => `S${n},Bag ${n},"${TEXT}",${price},Bags > Kind ${n % 200},${color},/p/${n}`,
  },
  shopify: {
    start: "Handle,Title,Body (HTML),Type,Tags,Option1 Name,Option1 Value,Variant SKU,Variant Price",
    row: (n, group, color, price) =>
      `bag-${group},${n % 5 ? ",,,," : `Bag ${group},"${TEXT}",Kind ${group % 200},Tag ${group % 50},Color`},${color},S${n},${price}`,
  },
  magento: {
    start:
      "sku,product_online,visibility,name,description,categories,price,additional_attributes,configurable_variations",
    row: (n, group, color, price) =>
      `S${n},1,${n % 5 ? "Not Visible Individually" : "Catalog"},Bag ${n},"${TEXT}",Root/Kind ${group % 200},${price},${n % 5 ? `color=${color},` : `material=Canvas,${[1, 2, 3, 4].map((k) => `sku=S${n + k}`).join("|")}`}`,
  },
  woocommerce: {
    start:
      "ID,Type,SKU,Name,Published,Description,Regular price,Categories,Parent,Attribute 1 name,Attribute 1 value(s)",
    row: (n, group, color, price) =>
      n % 5
        ? `${n + 1},variation,S${n},,1,,${price},,S${group * 5},Color,${color}`
        : `${n + 1},variable,S${n},Bag ${group},1,"${TEXT}",,Kind ${group % 200},,Color,${color}`,
  },
  google: {
    start: "<rss><channel>",
    end: "</channel></rss>",
    row: (n, group, color, price) =>
      `<item><g:id>S${n}</g:id><g:item_group_id>G${group}</g:item_group_id><title>Bag ${group}</title><description><![CDATA[${TEXT}]]></description><link>/p/${group}</link><g:price>${price} EUR</g:price><g:color>${color}</g:color></item>`,
  },
};

async function measure(path: string): Promise<void> {
  const startedAt = cpuMs();
  const pauses: number[] = [];
  let last = { wall: performance.now(), cpu: startedAt };
  const timer = setInterval(() => {
    const now = { wall: performance.now(), cpu: cpuMs() };
    // Time spent waiting for a busy machine's CPU is not the loader's doing.
    pauses.push(Math.min(now.wall - last.wall, now.cpu - last.cpu));
    last = now;
  }, 1);
  const { products } = await loadCatalog({ catalog: path });
  clearInterval(timer);
  pauses.sort((a, b) => a - b);
  const pause = (share: number): string => (pauses[Math.floor((pauses.length - 1) * share)] ?? 0).toFixed(0);
  const peak = (process.resourceUsage().maxRSS / 1024).toFixed(0);
  console.log(
    `${products.length} products, ${((cpuMs() - startedAt) / 1000).toFixed(1)} s of CPU, ${peak} MB at the peak, pauses: p99 ${pause(0.99)} ms, longest ${pause(1)} ms`,
  );
}

const args = process.argv.slice(2);
if (args[0] === "--load" && args[1]) await measure(args[1]);
else {
  const sizes = args.map(Number).filter(Boolean);
  const names = args.filter((arg) => arg in FORMATS);
  const folder = mkdtempSync(join(tmpdir(), "aislewire-load-"));
  try {
    for (const [name, { start, end = "", row }] of Object.entries(FORMATS)) {
      if (names.length > 0 && !names.includes(name)) continue;
      for (const rows of sizes.length > 0 ? sizes : [50_000, 500_000]) {
        const path = join(folder, name);
        const lines = Array.from({ length: rows }, (_, n) =>
          row(n, Math.floor(n / 5), COLORS[n % 5] ?? "", `${10 + (n % 90)}.50`),
        );
        writeFileSync(path, `${start}\n${lines.join("\n")}\n${end}`);
        const result = execFileSync(process.execPath, [
          ...process.execArgv,
          fileURLToPath(import.meta.url),
          "--load",
          path,
        ]);
        process.stdout.write(
          `${name}, ${rows} rows, ${(statSync(path).size / 2 ** 20).toFixed(0)} MB: ${result}`,
        );
      }
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
