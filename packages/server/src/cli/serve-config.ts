import * as z from "zod/mini";
import { httpUrl, text } from "../config/fields.js";
import type { ServerOptions } from "../config/options.js";
import { checkOptions, websiteFields } from "../config/options-schema.js";
import { ConfigError, validate } from "../config/validate.js";
import { demoCatalog } from "../demo-shop/index.js";
import { createOpenAIModel } from "../model/openai-model.js";
import { isSettings, readConfigFile, type Settings } from "./config-file.js";
import { type Given, readEnvironment, readFlags } from "./serve-flags.js";

export const DEFAULT_STORE = "sqlite:.aislewire/sessions.db";

const processSchema = z.partial(
  z.object({
    host: text,
    port: z.int().check(z.gte(0), z.lte(65535)),
    logLevel: z.enum(["debug", "info", "warn", "error", "silent"]),
    llmUrl: httpUrl,
    llmModel: text,
    llmApiKey: text,
    llmParameters: z.record(z.string(), z.unknown()),
  }),
);

export interface ServePlan extends z.infer<typeof processSchema> {
  options: ServerOptions;
}

function split(settings: Settings, keys: object): [Settings, Settings] {
  const entries = Object.entries(settings).filter(([, value]) => value !== undefined);
  const part = (inside: boolean): Settings =>
    Object.fromEntries(entries.filter(([key]) => Object.hasOwn(keys, key) === inside));
  return [part(true), part(false)];
}

/** Settings at the top level describe the one website, or change it if `websites` lists just one. */
function websitesOf(listed: unknown, { website, ...own }: Settings, name: (key: string) => string): unknown {
  const single = website === undefined ? own : { ...own, code: website };
  if (listed === undefined) return [{ code: "https://example.com/", catalog: demoCatalog, ...single }];
  const [key] = Object.keys(single);
  if (key === undefined || !Array.isArray(listed) || listed.length === 0) return listed;
  if (listed.length === 1) return [{ ...listed[0], ...single }];
  const stray = name(key === "code" ? "website" : key);
  throw new ConfigError(`${stray} cannot be used with several websites. Set it on each entry of websites.`);
}

function withSecret(auth: unknown, secret: unknown): unknown {
  if (secret === undefined || (auth !== undefined && !isSettings(auth))) return auth;
  return { ...auth, jwt: { ...(isSettings(auth?.jwt) ? auth.jwt : {}), secret } };
}

/** Merges the flags, the environment and the config file, in that order of precedence. */
export async function planServe(args: string[], env: NodeJS.ProcessEnv): Promise<ServePlan> {
  const given = new Map<string, Given>([...readEnvironment(env), ...readFlags(args)]);
  const path = given.get("config")?.value;
  given.delete("config");
  const file = typeof path === "string" ? await readConfigFile(path) : {};
  const merged: Settings = {
    ...file,
    ...Object.fromEntries([...given].map(([key, { value }]) => [key, value])),
  };

  const name = (full: string): string => {
    const single = full.replace(/^websites\[0\]\./, "").replace(/^code$/, "website");
    const key = file.websites === undefined || given.has(single) ? single : full;
    const top =
      key === "auth.jwt.secret" ? "jwtSecret" : key.replace(/^store\.url$/, "store").replace(/\[\d+\]$/, "");
    return given.get(top)?.source ?? (typeof path === "string" ? `${key} in ${path}` : key);
  };

  const [forProcess, forServer] = split(merged, processSchema.shape);
  const [single, { jwtSecret, ...rest }] = split(forServer, { ...websiteFields, website: text });
  const plan = validate(processSchema, forProcess, name);
  const url = given.get("store")?.value ?? DEFAULT_STORE;
  const options: unknown = {
    // The storefront shows the whole catalog to anyone, and has no way to sign in.
    storefront: !(isSettings(rest.auth) && rest.auth.required),
    ...rest,
    store: isSettings(file.store)
      ? { url, ...file.store, ...(given.has("store") && { url }) }
      : (rest.store ?? url),
    auth: withSecret(rest.auth, jwtSecret),
    websites: websitesOf(rest.websites, single, name),
  };
  checkOptions(options, name);

  const { llmUrl, llmModel, llmApiKey: apiKey, llmParameters: parameters } = plan;
  if (llmUrl === undefined && llmModel === undefined) return { ...plan, options };
  if (llmUrl === undefined) throw new ConfigError(`${name("llmModel")} needs --llm-url.`);
  if (llmModel === undefined) throw new ConfigError(`${name("llmUrl")} needs --llm-model.`);
  return {
    ...plan,
    options: { ...options, model: createOpenAIModel({ url: llmUrl, model: llmModel, apiKey, parameters }) },
  };
}
