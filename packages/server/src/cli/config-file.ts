import { readFile } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { ConfigError } from "../config/validate.js";
import { keyOf, SETTINGS } from "./serve-flags.js";

export type Settings = Record<string, unknown>;

export function isSettings(value: unknown): value is Settings {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Windows editors and PowerShell write UTF-16, and older ones Windows-1252. */
function decode(bytes: Buffer): string {
  if (bytes[0] === 0xff || bytes[1] === 0) return new TextDecoder("utf-16le").decode(bytes);
  if (bytes[0] === 0xfe || bytes[0] === 0) return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

function jsonMistake(text: string): string | null {
  try {
    JSON.parse(text);
    return null;
  } catch (error) {
    return String(error);
  }
}

/** The parser's own message quotes the text around a mistake, which may be a secret, and often gives no place. */
function parseJson(text: string): unknown {
  const mistake = jsonMistake(text);
  if (mistake === null) return JSON.parse(text);
  const position = /at position (\d+)/.exec(mistake)?.[1];
  const lines = text.slice(0, Number(position ?? text.length)).split("\n");
  const stray = lines.findIndex((_, at) =>
    jsonMistake(lines.slice(0, at + 1).join("\n"))?.includes("Unexpected token"),
  );
  const line = stray < 0 ? lines.length : stray + 1;
  throw new Error(`it is not valid JSON at line ${line} (JSON has no comments or trailing commas)`);
}

async function parseYaml(text: string): Promise<unknown> {
  const { isScalar, LineCounter, parseDocument, visit } = await import("yaml");
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { merge: true, prettyErrors: false, lineCounter });
  const fail = (offset: number, message: string): never => {
    throw new Error(`line ${lineCounter.linePos(offset).line}: ${message}`);
  };
  for (const { pos, message } of document.errors) fail(pos[0], message);
  visit(document, {
    // YAML reads a missing value as null, which would turn a limit off.
    Pair(_, { key, value }) {
      const missing = value === null || (isScalar(value) && value.value === null && value.source === "");
      if (missing && isScalar(key)) fail(key.range?.[0] ?? 0, `${String(key.value)} has no value`);
    },
  });
  return document.toJS();
}

async function parse(path: string): Promise<unknown> {
  const bytes = await readFile(path);
  if (/\.[cm]?[jt]s$/i.test(path)) return (await import(pathToFileURL(resolve(path)).href)).default;
  const text = decode(bytes).replace(/\r\n?/g, "\n");
  if (text.trim() === "") throw new Error("it is empty");
  return /\.json$/i.test(path) ? parseJson(text) : parseYaml(text);
}

/** A flag's name works as a key too, and one value stands for a list of one. */
function withKeysOfFlags(settings: Settings, path: string): Settings {
  const result = new Map<string, unknown>();
  for (const [spelt, given] of Object.entries(settings)) {
    const name = spelt.replace(/_|(?=[A-Z])/g, "-").toLowerCase();
    const setting = SETTINGS.find(
      (it) => it.name === name || keyOf(it) === spelt || (it.kind === "off" && name === `no-${it.name}`),
    );
    const key = setting ? keyOf(setting) : spelt;
    if (result.has(key)) throw new ConfigError(`${path} sets ${key} twice, once as ${spelt}.`);
    let value = given ?? undefined;
    if (setting?.kind === "list" && typeof value === "string") value = [value];
    if (setting?.kind === "number" && typeof value === "string" && /^\d+$/.test(value)) value = Number(value);
    if (setting && name.startsWith("no-") && typeof value === "boolean") value = !value;
    result.set(key, value);
  }
  return Object.fromEntries(result);
}

function withPathsFrom(folder: string, settings: Settings): Settings {
  const result = { ...settings };
  for (const key of ["catalog", "reviews", "fitment", "questions"]) {
    const path = result[key];
    if (typeof path === "string" && path !== "") result[key] = resolve(folder, path);
  }
  for (const key of ["store", "url"]) {
    const url = result[key];
    const path = typeof url === "string" ? /^sqlite:(?:\/\/)?(.+)$/s.exec(url)?.[1] : undefined;
    if (path && path !== ":memory:") result[key] = `sqlite:${resolve(folder, path)}`;
  }
  if (isSettings(result.store)) result.store = withPathsFrom(folder, result.store);
  if (Array.isArray(result.websites)) {
    result.websites = result.websites.map((site: unknown) =>
      isSettings(site) ? withPathsFrom(folder, site) : site,
    );
  }
  return result;
}

/** Reads JSON, YAML or a module's default export. Paths in it are relative to the file. */
export async function readConfigFile(path: string): Promise<Settings> {
  const settings = await parse(path).catch((cause: unknown) => {
    const missing = cause instanceof Error && "code" in cause && cause.code === "ENOENT";
    const reason = missing ? "there is no such file" : cause instanceof Error ? cause.message : String(cause);
    throw new ConfigError(`Cannot read the config file ${path}: ${reason}.`, { cause });
  });
  if (!isSettings(settings)) {
    throw new ConfigError(
      `The config file ${path} must hold an object of settings (in a module, as its default export).`,
    );
  }
  return withPathsFrom(dirname(path), withKeysOfFlags(settings, path));
}
