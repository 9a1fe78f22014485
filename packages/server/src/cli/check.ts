import { validateHeaderName, validateHeaderValue } from "node:http";
import { parseArgs } from "node:util";
import type { CheckOptions, Rule } from "../check/probe.js";
import { type RuleResult, rules, runCheck } from "../check/run-check.js";

const HELP = `Usage: aislewire check URL --website CODE [options]

Tests any server against the protocol, and its extensions where it announces them.
URL is the server's address, such as wss://api.example.com; /ws/unified is added when absent.

  --website CODE          a website_code that the server knows (required)
  --category-page PATH    a category that has questions
  --product-page PATH     a product that has questions
  --make M --model M      a platform that the server knows
  --query TEXT            what to search for (default: "what do you recommend")
  --origin ORIGIN         the Origin header (default: the website's origin)
  --forbidden-origin O    an origin that the server must refuse
  --header "Name: value"  another handshake header, such as Authorization; repeatable
  --timeout SECONDS       for each turn (default: 20); the whole run gets ten times that
  --heartbeat             also wait for the server's ping and its idle close (up to two minutes)
  --rule ID               run only this rule; repeatable
  --json                  print one JSON report instead of a line per rule

A rule whose option is missing is skipped. A run opens about 30 sockets, at most 3 at once, and asks
about 10 searches. Exit code: 0 if no rule failed, 1 if one did, 2 for a wrong command line.
`;

const text = { type: "string" } as const;
const flags = {
  website: text,
  "category-page": text,
  "product-page": text,
  make: text,
  model: text,
  query: { type: "string", default: "what do you recommend" },
  origin: text,
  "forbidden-origin": text,
  header: { type: "string", multiple: true },
  timeout: { type: "string", default: "20" },
  heartbeat: { type: "boolean" },
  rule: { type: "string", multiple: true },
  json: { type: "boolean" },
  help: { type: "boolean", short: "h" },
} as const;

function endpointOf(address: string): URL {
  if (!/^(ws|http)s?:\/\//i.test(address) || !URL.canParse(address)) {
    throw new Error(`${JSON.stringify(address)} is not a ws://, wss://, http:// or https:// URL`);
  }
  const url = new URL(address.replace(/^http/i, "ws"));
  url.pathname = `${url.pathname.replace(/\/ws\/unified(\/.*)?$|\/$/, "")}/ws/unified/`;
  url.hash = "";
  return url;
}

function headersOf(lines: string[], origin: string | undefined): Record<string, string> {
  const entries = [...(origin ? [`origin:${origin}`] : []), ...lines].map((line) => {
    const colon = line.indexOf(":");
    if (colon < 1) throw new Error('--header must look like "Name: value"');
    const [name, value] = [line.slice(0, colon).trim().toLowerCase(), line.slice(colon + 1).trim()];
    validateHeaderName(name);
    validateHeaderValue(name, value);
    return [name, value];
  });
  return Object.fromEntries(entries);
}

function readArguments(args: string[]): { options: CheckOptions; chosen: Rule[]; json: boolean } | "help" {
  const { values, positionals } = parseArgs({ args, options: flags, allowPositionals: true });
  if (values.help) return "help";
  const { website, make, model, rule: ids } = values;
  const [address, ...extra] = positionals;
  if (!address || extra.length > 0) throw new Error("give one URL: the server's address");
  if (!website) throw new Error("--website is required");
  if (!values.query) throw new Error("--query must not be empty");
  if (!make !== !model) throw new Error("--make and --model go together");
  const timeoutMs = 1000 * Number(values.timeout);
  if (!(timeoutMs > 0 && timeoutMs <= 3_600_000))
    throw new Error("--timeout must be above 0 and at most 3600");
  const known = rules.map(({ id }) => id);
  const unknown = ids?.find((id) => !known.includes(id));
  if (unknown !== undefined) throw new Error(`there is no rule "${unknown}". The rules: ${known.join(", ")}`);
  const siteOrigin = /^https?:/i.test(website) && URL.canParse(website) ? new URL(website).origin : undefined;
  const options = {
    endpoint: endpointOf(address),
    website,
    categoryPage: values["category-page"],
    productPage: values["product-page"],
    platform: make && model ? { make, model } : undefined,
    query: values.query,
    headers: headersOf(values.header ?? [], values.origin ?? siteOrigin),
    forbiddenOrigin: headersOf([], values["forbidden-origin"]).origin,
    timeoutMs,
    totalMs: 10 * timeoutMs,
    heartbeatMs: values.heartbeat ? 30_000 : undefined,
  };
  return { options, chosen: rules.filter(({ id }) => ids?.includes(id) ?? true), json: values.json ?? false };
}

function line({ status, rule, title, detail, frame }: RuleResult): string {
  const json = frame === undefined ? "" : ` ← ${JSON.stringify(frame)}`;
  const shown = json.length > 400 ? `${json.slice(0, 400)}…` : json;
  const whole = `${status.toUpperCase()}  ${rule.padEnd(19)} ${title}${detail ? `: ${detail}` : ""}${shown}`;
  // The server chose some of this text, and a terminal would obey its control characters.
  return `${whole.replace(/\p{Cc}/gu, "?")}\n`;
}

/** `aislewire check`. Resolves with the exit code. */
export async function check(args: string[]): Promise<number> {
  let command: ReturnType<typeof readArguments>;
  try {
    command = readArguments(args);
  } catch (error) {
    const cause = error instanceof Error ? error.message : error;
    process.stderr.write(`aislewire check: ${cause}\nSee aislewire check --help.\n`);
    return 2;
  }
  if (command === "help") {
    process.stdout.write(HELP);
    return 0;
  }
  const results: RuleResult[] = [];
  const count = { pass: 0, fail: 0, warn: 0, skip: 0 };
  for await (const result of runCheck(command.options, command.chosen)) {
    results.push(result);
    count[result.status]++;
    if (!command.json) process.stdout.write(line(result));
  }
  const summary = { passed: count.pass, failed: count.fail, warned: count.warn, skipped: count.skip };
  const report = command.json
    ? JSON.stringify({ ok: count.fail === 0, ...summary, results }, null, 2)
    : `\n${count.pass} passed, ${count.fail} failed, ${count.warn} warned, ${count.skip} skipped`;
  process.stdout.write(`${report}\n`);
  return count.fail === 0 ? 0 : 1;
}
