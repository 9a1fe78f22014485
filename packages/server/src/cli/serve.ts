import { basename } from "node:path";
import type { ServerOptions, WebsiteOptions } from "../config/options.js";
import { ConfigError } from "../config/validate.js";
import { type AislewireServer, createServer } from "../create-server.js";
import { within } from "../gate/within.js";
import { safeLogger } from "../ops/safe-logger.js";
import { currencyAdvice } from "./currency-advice.js";
import { createLogger } from "./logger.js";
import { planServe, type ServePlan } from "./serve-config.js";
import { serveHelp } from "./serve-flags.js";
import { stopSignal } from "./signals.js";

const PROGRESS_INTERVAL_MS = 1_000;
const TICK_MS = 5_000;

function print(line: string): void {
  process.stdout.write(`${line}\n`);
}

/** Says nothing about a load that is over within a second. */
function progressPrinter(): WebsiteOptions["onProgress"] {
  let last = { file: "", bytes: 0, printedAt: 0 };
  return ({ file, bytes, totalBytes }) => {
    const now = performance.now();
    const printedAt = file === last.file && bytes >= last.bytes ? last.printedAt : now;
    const due = now - printedAt >= PROGRESS_INTERVAL_MS;
    last = { file, bytes, printedAt: due ? now : printedAt };
    if (due)
      print(
        `Reading ${basename(file)}: ${totalBytes ? `${Math.floor((100 * bytes) / totalBytes)}%` : `${bytes} bytes`}`,
      );
  };
}

function storeName(store: ServerOptions["store"]): string {
  const url = (typeof store === "string" ? store : store?.url) ?? "memory";
  return url.startsWith("redis") ? url.replace(/\/\/.*@/s, "//").replace(/\?.*/s, "") : url;
}

function announce(server: AislewireServer, { options, llmModel }: ServePlan, url: string): void {
  const rows = server.websites.map(({ code, catalog }) => {
    if (!catalog) return ["Website", `${code} (no catalog)`];
    const { products, categories, format, warnings } = catalog.data;
    const notes = warnings.length > 0 ? "; aislewire inspect lists its warnings" : "";
    return [
      "Website",
      `${code} (${format}, products: ${products.length}, categories: ${categories.length}${notes})`,
    ];
  });
  for (const { code, catalog } of server.websites) {
    const advice = catalog && currencyAdvice(catalog.data);
    if (advice) rows.push(["Currency", rows.length > 1 ? `${code}: ${advice}` : advice]);
  }
  rows.push(["Store", storeName(options.store)]);
  if (llmModel) rows.push(["Model", llmModel]);
  rows.push(["WebSocket", `${url}/ws/unified/{session_id}`]);
  if (options.storefront) rows.push(["Storefront", `${url.replace("ws", "http")}/`]);
  print(
    [
      `Aislewire is listening on ${url}`,
      ...rows.map(([label = "", text]) => `  ${label.padEnd(12)}${text}`),
    ].join("\n"),
  );
}

function flushed(stream: NodeJS.WriteStream): Promise<unknown> {
  return new Promise((resolve) => stream.write("", resolve));
}

/** An agent that ignores its signal, or a connection that a config module opened, must not keep the process alive. */
async function exit(code: number): Promise<never> {
  await within<unknown>(1_000, Promise.all([flushed(process.stdout), flushed(process.stderr)]), null);
  process.exit(code);
}

async function run(
  plan: ServePlan,
  started: Promise<AislewireServer>,
  signalled: Promise<void>,
): Promise<void> {
  // Building the indexes, after the files are read, has no percentage to show.
  const ticker = setInterval(() => print(`Still loading (${Math.round(process.uptime())} s)`), TICK_MS);
  const server = await Promise.race([started, signalled]).finally(() => clearInterval(ticker));
  if (!server) return;
  try {
    announce(server, plan, (await server.listen({ host: plan.host, port: plan.port })).url);
    await signalled;
  } finally {
    await server.close();
  }
}

async function serveUntilSignal(args: string[]): Promise<void> {
  const plan = await planServe(args, process.env);
  const logger = safeLogger(plan.options.logger ?? createLogger(plan.logLevel ?? "info", process.stderr));
  const websites = plan.options.websites.map((website) => ({ onProgress: progressPrinter(), ...website }));
  const started = createServer({ ...plan.options, websites, logger });

  // The server logs a failed reload, and goes on with the old catalog.
  const reload = (): unknown => started.then((server) => server.reload()).catch(() => {});
  const signalled = stopSignal(reload).then((signal) => logger.info({ signal }, "draining"));
  await run(plan, started, signalled);
}

export async function serve(args: string[]): Promise<number> {
  if (args.includes("--help") || args.includes("-h")) {
    process.stdout.write(serveHelp());
    return 0;
  }
  try {
    await serveUntilSignal(args);
  } catch (error) {
    process.stderr.write(`aislewire: ${error instanceof Error ? error.message : String(error)}\n`);
    return exit(error instanceof ConfigError ? 2 : 1);
  }
  return exit(0);
}
