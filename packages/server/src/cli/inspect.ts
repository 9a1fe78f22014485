import { writeFile } from "node:fs/promises";
import { exportQuestions } from "../agents/discovery/index.js";
import { type LoadProgress, loadCatalog } from "../catalog/load-catalog.js";
import { questionsYaml } from "../catalog/readers/native/read-text.js";
import { createWebsite } from "../engine/website.js";
import { jsonReport, textReport } from "./inspect-report.js";
import { INSPECT_HELP, planInspection } from "./inspect-source.js";

const PROGRESS_INTERVAL_MS = 2_000;
const WRITE_CHARACTERS = 64 * 1024;

/** Waits for each write, so that a slow pipe gets everything. Stops when the reader has gone. */
async function print(pieces: Iterable<string>): Promise<void> {
  const write = (text: string): Promise<unknown> =>
    new Promise((resolve) => process.stdout.write(text, resolve));
  let pending = "";
  for (const piece of pieces) {
    pending += piece;
    if (pending.length < WRITE_CHARACTERS) continue;
    if (await write(pending)) return;
    pending = "";
  }
  await write(pending);
}

function progressPrinter(): (progress: LoadProgress) => void {
  let printedAt = performance.now();
  return ({ file, bytes, totalBytes }) => {
    if (performance.now() - printedAt < PROGRESS_INTERVAL_MS) return;
    printedAt = performance.now();
    process.stderr.write(`Reading ${file}: ${Math.floor((bytes / totalBytes) * 100)}%\n`);
  };
}

async function save(path: string, yaml: string, force: boolean): Promise<void> {
  try {
    await writeFile(path, yaml, { flag: force ? "w" : "wx" });
  } catch (cause) {
    if (!(cause instanceof Error && "code" in cause && cause.code === "EEXIST")) throw cause;
    throw new Error(`${path} exists, and may hold your edits. Name another file, or add --force.`, { cause });
  }
  process.stderr.write(`Wrote ${path}. Edit it, then load it with: aislewire serve --questions ${path}\n`);
}

/** `aislewire inspect`. It throws when a file cannot be read or the command line is wrong. */
export async function inspect(args: string[]): Promise<number> {
  if (args.includes("--help") || args.includes("-h")) {
    await print([INSPECT_HELP]);
    return 0;
  }
  const { website: options, json, questions, force } = await planInspection(args);
  const catalog = await loadCatalog({ ...options, onProgress: progressPrinter() });
  const website = createWebsite({
    code: options.code,
    catalog,
    phrases: options.phrases,
    language: options.language,
  });
  if (questions !== undefined) {
    const yaml = questionsYaml(catalog.data, exportQuestions(website));
    if (questions === "-") {
      await print([yaml]);
      return 0;
    }
    await save(questions, yaml, force);
  }
  await print(json ? jsonReport(catalog) : [textReport(catalog, website)]);
  return 0;
}
