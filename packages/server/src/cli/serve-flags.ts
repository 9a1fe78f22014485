import { parseArgs } from "node:util";
import { ConfigError } from "../config/validate.js";

interface Setting {
  /** The flag without its dashes. The variable is this in capitals, after `AISLEWIRE_`. */
  name: string;
  /** The config key. Default: the name in camel case. */
  key?: string;
  /** A secret has no flag, since other users of the machine can read a command line. */
  kind: "text" | "number" | "list" | "on" | "off" | "secret";
  value?: string;
  help: string;
}

export const SETTINGS: readonly Setting[] = [
  {
    name: "catalog",
    kind: "text",
    value: "FILE",
    help: "A shop's export or a native catalog (default: the demo shop)",
  },
  { name: "reviews", kind: "text", value: "FILE", help: "A table of reviews" },
  {
    name: "fitment",
    kind: "text",
    value: "FILE",
    help: "A table of which products fit which makes and models",
  },
  {
    name: "questions",
    kind: "text",
    value: "FILE",
    help: "Question trees to use instead of the derived ones",
  },
  { name: "website", kind: "text", value: "URL", help: "The website's code (default: https://example.com/)" },
  { name: "currency", kind: "text", value: "CODE", help: "The prices' currency, such as EUR" },
  { name: "language", kind: "text", value: "TAG", help: "The shop's language, such as de" },
  { name: "store-view", kind: "text", value: "CODE", help: "The Magento store view to apply" },
  { name: "encoding", kind: "text", value: "NAME", help: "For a file that is not UTF-8 or UTF-16" },
  { name: "decimal", kind: "text", value: ".|,", help: "Settles prices such as 1,234" },
  { name: "date-order", kind: "text", value: "dmy|mdy", help: "Settles dates such as 01/02/2030" },
  { name: "config", kind: "text", value: "FILE", help: "Settings in JSON, YAML or a JavaScript module" },
  { name: "host", kind: "text", value: "HOST", help: "The address to listen on (default: 127.0.0.1)" },
  { name: "port", kind: "number", value: "N", help: "0 picks a free one (default: 8787)" },
  {
    name: "store",
    kind: "text",
    value: "STORE",
    help: "memory, sqlite:PATH or redis://… (default: SQLite in .aislewire/)",
  },
  {
    name: "origin",
    key: "origins",
    kind: "list",
    value: "ORIGIN",
    help: "Also allow this origin; repeatable",
  },
  { name: "require-origin", kind: "on", help: "Refuse handshakes that have no Origin" },
  {
    name: "trusted-proxy",
    key: "trustedProxies",
    kind: "list",
    value: "CIDR",
    help: "Believe its X-Forwarded-For; repeatable",
  },
  {
    name: "llm-url",
    kind: "text",
    value: "URL",
    help: "An OpenAI-compatible API that writes search answers",
  },
  { name: "llm-model", kind: "text", value: "NAME", help: "The model to ask there" },
  { name: "watch", kind: "on", help: "Reload when a catalog file changes (SIGHUP always does)" },
  { name: "rate-limit", kind: "off", help: "Turn off the rate limits and the limits per address" },
  { name: "storefront", kind: "off", help: "Do not serve the preview storefront" },
  { name: "public-metrics", kind: "on", help: "Serve /metrics without a token" },
  {
    name: "log-level",
    kind: "text",
    value: "LEVEL",
    help: "debug, info, warn, error or silent (default: info)",
  },
  { name: "log-queries", kind: "on", help: "Put the text of shoppers' queries in the log" },
  { name: "llm-api-key", kind: "secret", help: "The key for --llm-url" },
  { name: "jwt-secret", kind: "secret", help: "Accept JWTs that are signed with this secret" },
  { name: "notice-token", kind: "secret", help: "Turns on POST /notices, with this bearer token" },
  { name: "metrics-token", kind: "secret", help: "Turns on GET /metrics, with this bearer token" },
];

/** A value from the command line or the environment, with the flag or variable that gave it. */
export interface Given {
  value: unknown;
  source: string;
}

export function keyOf({ name, key }: Setting): string {
  return key ?? name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
}

function variableOf(name: string): string {
  return `AISLEWIRE_${name.replaceAll("-", "_").toUpperCase()}`;
}

function truth(text: string, variable: string): boolean {
  if (/^(true|1|yes|on)$/i.test(text)) return true;
  if (/^(false|0|no|off)$/i.test(text)) return false;
  throw new ConfigError(`${variable} must be true or false.`);
}

function typed({ kind }: Setting, text: string, source: string): unknown {
  if (kind === "on" || kind === "off") return truth(text, source);
  if (kind === "list") return text.split(/[\s,]+/).filter(Boolean);
  return kind === "number" && /^-?\d+$/.test(text) ? Number(text) : text;
}

export function readEnvironment(env: NodeJS.ProcessEnv): Map<string, Given> {
  const given = new Map<string, Given>();
  for (const setting of SETTINGS) {
    const key = keyOf(setting);
    for (const source of [setting.key ?? setting.name, setting.name].map((name) =>
      variableOf(name.replace(/[A-Z]/g, "-$&")),
    )) {
      const text = env[source]?.trim();
      // Kubernetes sets AISLEWIRE_PORT=tcp://… in every pod once a Service has that name.
      if (text && !(key === "port" && text.startsWith("tcp://")))
        given.set(key, { value: typed(setting, text, source), source });
    }
    const source = variableOf(`no-${setting.name}`);
    const negated = setting.kind === "off" ? env[source]?.trim() : undefined;
    if (negated) given.set(key, { value: !truth(negated, source), source });
  }
  return given;
}

export function readFlags(args: string[]): Map<string, Given> {
  const flags = SETTINGS.filter(({ kind }) => kind !== "secret");
  const options = Object.fromEntries(
    flags.map(({ name, value }) => [name, { type: value ? ("string" as const) : ("boolean" as const) }]),
  );
  const given = new Map<string, Given>();
  for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
    if (token.kind === "option-terminator") continue;
    if (token.kind === "positional") {
      throw new ConfigError(
        `Unexpected argument ${JSON.stringify(token.value)}. A catalog goes after --catalog.`,
      );
    }
    const setting = flags.find(
      ({ name, value }) => token.name === name || (!value && token.name === `no-${name}`),
    );
    const source = token.rawName;
    if (!setting) throw new ConfigError(`Unknown option ${source}. See aislewire serve --help.`);
    const key = keyOf(setting);
    if (!setting.value) {
      const said = token.value === undefined || truth(token.value, source);
      given.set(key, { value: said === (token.name === setting.name), source });
    } else if (token.value === undefined || (!token.inlineValue && token.value.startsWith("--"))) {
      throw new ConfigError(`${source} needs a value: ${source} ${setting.value}.`);
    } else {
      const [earlier, value] = [given.get(key)?.value, typed(setting, token.value, source)];
      given.set(key, { value: Array.isArray(earlier) ? earlier.concat(value) : value, source });
    }
  }
  return given;
}

export function serveHelp(): string {
  const line = (left: string, help: string): string => `  ${left.padEnd(25)}${help}\n`;
  const flags = SETTINGS.filter(({ kind }) => kind !== "secret").map(({ name, kind, value, help }) =>
    line(`--${kind === "off" ? "no-" : ""}${name} ${value ?? ""}`, help),
  );
  const secrets = SETTINGS.filter(({ kind }) => kind === "secret").map(({ name, help }) =>
    line(variableOf(name), help),
  );
  return `Usage: aislewire serve [options]

Options:
${flags.join("")}
Each option is also a variable (--llm-url is AISLEWIRE_LLM_URL) and a config key (llmUrl).
A flag wins over a variable, and a variable over the file.

Environment:
${secrets.join("")}${line("UNIFIED_WS_ENABLED", "true lets /ws/search take every message")}`;
}
