import * as z from "zod/mini";
import { Catalog } from "../catalog/catalog.js";
import { catalogSettings } from "../catalog/readers/settings.js";
import { websiteKey } from "../engine/website.js";
import { isProxyRange } from "../gate/client-address.js";
import { isOriginRule } from "../gate/origins.js";
import { defaultPhrases } from "../phrases/index.js";
import { agentsSchema } from "./agents.js";
import { authSchema } from "./auth-schema.js";
import { callback, count, duration, flag, hasMethods, text, textThat } from "./fields.js";
import { serverLimits, serverTimings } from "./limits.js";
import type { ServerOptions } from "./options.js";
import { validate } from "./validate.js";

function isLanguageTag(tag: string): boolean {
  try {
    return Intl.getCanonicalLocales(tag).length === 1;
  } catch {
    return false;
  }
}

function each<Field>(keys: object, field: Field): Record<string, Field> {
  return Object.fromEntries(Object.keys(keys).map((key) => [key, field]));
}

function section<Shape extends z.core.$ZodLooseShape>(shape: Shape) {
  return z.partial(z.strictObject(shape));
}

const readerFields = { ...catalogSettings.shape, reviews: text, fitment: text, questions: text };

export const websiteFields = {
  ...readerFields,
  catalog: z.custom(
    (value) =>
      Boolean(value) && !Array.isArray(value) && ["string", "object", "function"].includes(typeof value),
    "must be a file's path, a catalog or a function",
  ),
  onProgress: callback,
  phrases: section(each(defaultPhrases, z.string())),
  synonyms: z.array(z.array(text)),
  language: textThat(isLanguageTag, "must be a language tag, such as en or de-CH"),
  fitThreshold: z.number().check(z.gte(0), z.lte(1)),
  metadata: hasMethods(["safeParse"], "must be a Zod schema"),
  pageKind: callback,
};

const website = z.strictObject({ ...section(websiteFields).shape, code: text }).check(
  z.superRefine((value, context) => {
    if (value.catalog !== undefined && !(value.catalog instanceof Catalog)) return;
    for (const [key, given] of Object.entries(value)) {
      if (given === undefined || !Object.hasOwn(readerFields, key)) continue;
      context.addIssue({ code: "custom", path: [key], message: "needs a catalog that is not loaded yet" });
    }
  }),
);

const storeUrl = textThat(
  (url) => /^(memory$|sqlite:.|rediss?(\+cluster)?:\/\/)/.test(url),
  "must be memory, sqlite:PATH, redis://…, rediss://… or redis+cluster://…",
);
const bearerToken = z.string().check(z.minLength(16), z.regex(/^[!-~]*$/, "must be ASCII with no spaces"));

const serverFields = {
  store: z.union([
    storeUrl,
    section({ url: storeUrl, ttlMs: count, maxSessions: count, keyPrefix: z.string() }),
  ]),
  agents: z.union([agentsSchema, callback]),
  model: hasMethods(["stream"], "must be a LanguageModel, such as createOpenAIModel makes"),
  search: section({
    instructions: z.string(),
    maxOutputTokens: count,
    maxConcurrentCalls: count,
    firstTokenTimeoutMs: duration,
    stallTimeoutMs: duration,
  }),
  origins: z.array(
    textThat(isOriginRule, "must be like https://shop.example or https://*.shop.example, with no path"),
  ),
  requireOrigin: flag,
  trustedProxies: z.array(textThat(isProxyRange, "must be an IP address or a range such as 10.0.0.0/8")),
  auth: authSchema,
  rateLimit: flag,
  limits: section({
    ...each(serverLimits, count),
    messagesPerSecond: z.nullable(z.number().check(z.positive())),
    maxConnectionsPerIp: z.nullable(count),
    maxConnectionsPerUser: z.nullable(count),
    connectionsPerIpPerMinute: z.nullable(count),
    modelCallsPerSessionPerHour: z.nullable(count),
    modelCallsPerIpPerHour: z.nullable(count),
    // ws reads a larger number as no limit at all.
    maxFrameBytes: count.check(z.lte(2 ** 31 - 1)),
    ipv6PrefixLength: count.check(z.lte(128)),
  }),
  timings: section({ ...each(serverTimings, duration), drainTimeoutMs: z.union([duration, z.literal(0)]) }),
  unifiedSearch: flag,
  storefront: flag,
  watch: flag,
  noticeToken: bearerToken,
  metricsToken: bearerToken,
  publicMetrics: flag,
  logger: hasMethods(["debug", "info", "warn", "error"], "must be a logger, such as pino makes"),
  logQueries: flag,
  onEvent: callback,
} satisfies Record<Exclude<keyof ServerOptions, "websites">, unknown>;

const websites = z.array(website).check(
  z.minLength(1),
  z.superRefine((all, context) => {
    const keys = all.map(({ code }) => websiteKey(code));
    for (const [at, key] of keys.entries()) {
      const first = keys.indexOf(key);
      if (first < at)
        context.addIssue({ code: "custom", path: [at, "code"], message: `repeats websites[${first}].code` });
    }
  }),
);

const serverSchema = z.strictObject({ ...section(serverFields).shape, websites });

/** Throws a `ConfigError` that names each wrong key. `name` can say where a key came from. */
export function checkOptions(
  options: unknown,
  name?: (key: string) => string,
): asserts options is ServerOptions {
  validate(serverSchema, options, name);
}
