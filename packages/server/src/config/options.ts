import type { IncomingHttpHeaders } from "node:http";
import type { MetadataSchema } from "@aislewire/protocol/json-schema";
import type { Agents, User } from "../agents/agent.js";
import type { SearchAgentOptions } from "../agents/search/index.js";
import type { Catalog } from "../catalog/catalog.js";
import type { CatalogSource } from "../catalog/load-catalog.js";
import type { NativeCatalog } from "../catalog/readers/native/index.js";
import type { FunnelEvent } from "../engine/options.js";
import type { LanguageModel } from "../model/language-model.js";
import type { Phrases } from "../phrases/index.js";
import type { Limits, Timings } from "./limits.js";

export interface WebsiteOptions extends Omit<CatalogSource, "catalog"> {
  /** What clients send as `website_code`: usually the shop's URL, whose origin is then allowed. */
  code: string;
  /**
   * A file's path, a catalog in the native format, a loaded one, or a function that is called at the start
   * and at each reload. Leave it out where your own agents need none.
   */
  catalog?: string | NativeCatalog | Catalog | (() => Promise<NativeCatalog | Catalog>);
  /** Replaces phrases that the server shows to shoppers. */
  phrases?: Partial<Phrases>;
  /** Groups of words or phrases that mean the same in a search. */
  synonyms?: readonly (readonly string[])[];
  /** A BCP 47 tag. Default: the catalog's. */
  language?: string;
  /** The score from which a product is a good fit. Default: 0.6. */
  fitThreshold?: number;
  /** A Zod 4 or Zod 3 schema that each query's `metadata` must match. */
  metadata?: MetadataSchema;
  /** Tells which of your agents gets a `current_page` that is in no catalog. */
  pageKind?: (page: string) => "product" | "category" | null;
}

export interface StoreOptions {
  /** `memory`, `sqlite:PATH`, `redis://…`, `rediss://…` or `redis+cluster://host:port,host:port`. Default: `memory`. */
  url?: string;
  /** How long an unused session is kept. Default: 24 hours. */
  ttlMs?: number;
  /** The most sessions that the memory or SQLite store keeps. */
  maxSessions?: number;
  /** Starts every Redis key, so that several deployments can share one Redis. Default: `aislewire:`. */
  keyPrefix?: string;
}

export interface JwtOptions {
  /** A shared secret of 32 bytes or more. Give this or `jwksUrl`. */
  secret?: string;
  jwksUrl?: string;
  /** Default: HS256 with a secret; RS256 and ES256 with a key set. */
  algorithms?: readonly string[];
  /** Required with `jwksUrl`. */
  issuer?: string | readonly string[];
  /** Required with `jwksUrl`. */
  audience?: string | readonly string[];
  /** The claim that holds the user's id. Default: `sub`. */
  userClaim?: string;
}

/** What a client offers to prove who it is. */
export interface Credentials {
  /** From an `auth` message, the `Authorization` header, or the configured cookie or query parameter. */
  token: string | null;
  /** The handshake's, without `cookie` unless it came from an allowed origin. Empty for an `auth` message. */
  headers: IncomingHttpHeaders;
}

export interface AuthOptions {
  /** Closes sockets that do not authenticate. Default: false. */
  required?: boolean;
  jwt?: JwtOptions;
  /** Any other scheme. Called for each handshake and `auth` message that `jwt` does not accept. Null means no user. */
  authenticate?: (credentials: Credentials) => User | null | Promise<User | null>;
  /** The name of a cookie that holds the token. Default: cookies are not read. */
  cookie?: string;
  /** The name of a query parameter that holds the token. Default: none, since URLs end up in logs. */
  queryParameter?: string;
  /** How long a socket may take to authenticate, and a check may take to answer. Default: 10,000. */
  timeoutMs?: number;
}

/** A pino logger fits. */
export type Logger = Record<"debug" | "info" | "warn" | "error", (fields: object, message: string) => void>;

export interface ServerOptions {
  websites: readonly WebsiteOptions[];
  /** Where sessions live. Default: `memory`. */
  store?: string | StoreOptions;
  /** Each one given replaces the built-in agent of that name. A function gets the built-in ones, for yours to call. */
  agents?: Partial<Agents> | ((builtIn: Agents) => Partial<Agents>);
  /** Writes the built-in search agent's answers. Default: they are composed from the products' facts. */
  model?: LanguageModel;
  /** How the built-in search agent uses the model. */
  search?: Omit<SearchAgentOptions, "model" | "onModelError">;
  /** Allowed beside the websites' own: `https://shop.example`, `https://*.shop.example`, or `*` for all. */
  origins?: readonly string[];
  /** Refuses handshakes that have no `Origin`, which no browser sends. Default: false. */
  requireOrigin?: boolean;
  /** The addresses or CIDR ranges whose `X-Forwarded-For` counts. Default: none. */
  trustedProxies?: readonly string[];
  /** Default: every shopper is anonymous. */
  auth?: AuthOptions;
  /** False turns off the rate limits and the limits per address. Default: true. */
  rateLimit?: boolean;
  limits?: Partial<Limits>;
  timings?: Partial<Timings>;
  /** Lets `/ws/search` take every message, like `/ws/unified`. Default: whether `UNIFIED_WS_ENABLED` is true. */
  unifiedSearch?: boolean;
  /** Serves the preview storefront at `/`. Default: false. */
  storefront?: boolean;
  /** Reloads a website when one of its files changes. Default: false. */
  watch?: boolean;
  /** The bearer token of `POST /notices`. Default: the endpoint is off. */
  noticeToken?: string;
  /** The bearer token of `GET /metrics`. Default: the endpoint is off. */
  metricsToken?: string;
  /** Serves `GET /metrics` without a token. Default: false. */
  publicMetrics?: boolean;
  /** Default: only errors are logged, to the console. */
  logger?: Logger;
  /** Puts the text of shoppers' queries in the log. Default: false. */
  logQueries?: boolean;
  /** Gets each step of a shopper's way to a product, for analytics. */
  onEvent?: (event: FunnelEvent) => unknown;
}

/** What `aislewire serve --config` reads. A single website's settings can stand at the top level. */
export interface ServeConfig extends Partial<ServerOptions>, Omit<WebsiteOptions, "code"> {
  /** The single website's code. Default: `https://example.com/`. */
  website?: string;
  /** Default: 127.0.0.1. */
  host?: string;
  /** Default: 8787. */
  port?: number;
  /** The base URL of an OpenAI-compatible API. */
  llmUrl?: string;
  llmModel?: string;
  /** Better given as `AISLEWIRE_LLM_API_KEY`. */
  llmApiKey?: string;
  /** More fields for the model's requests, such as `temperature`. */
  llmParameters?: Readonly<Record<string, unknown>>;
  /** Default: info. */
  logLevel?: "debug" | "info" | "warn" | "error" | "silent";
}
