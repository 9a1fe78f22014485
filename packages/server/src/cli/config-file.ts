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

async function parse(path: string): Promise<unknown> {
  const bytes = await readFile(path);
  if (/\.[cm]?[jt]s$/i.test(path)) return (await import(pathToFileURL(resolve(path)).href)).default;
  const text = decode(bytes).replace(/\r\n?/g, "\n");
  // Read as YAML, a JSON file's `//` comment would silently become part of a key.
  if (/\.json$/i.test(path) && text.trim() !== "") {
    try {
      return JSON.parse(text);
    } catch (error) {
      const position = /at position (\d+)/.exec(String(error))?.[1];
      const line = position && ` at line ${text.slice(0, Number(position)).split("\n").length}`;
      throw new Error(
        `it is not valid JSON${line ?? ""}. JSON has no comments or trailing commas; YAML has both`,
      );
    }
  }
  // The parser's own messages quote the text around a mistake, which may be a secret.
  const { LineCounter, parseDocument } = await import("yaml");
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { merge: true, prettyErrors: false, lineCounter });
  const [mistake] = document.errors;
  if (mistake) throw new Error(`line ${lineCounter.linePos(mistake.pos[0]).line}: ${mistake.message}`);
  return document.toJS() ?? {};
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
    if (typeof url === "string" && /^sqlite:[^:]/.test(url))
      result[key] = `sqlite:${resolve(folder, url.slice(7))}`;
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
