export type { Agent, AgentContext, Agents, SessionState, User } from "./agents/agent.js";
export { TurnError } from "./agents/turn-error.js";
export type { Catalog } from "./catalog/catalog.js";
export type { CatalogSource } from "./catalog/load-catalog.js";
export type { Category, Product, Variant } from "./catalog/model.js";
export type { Page } from "./catalog/pages.js";
export type { NativeCatalog } from "./catalog/readers/native/index.js";
export type { Limits, Timings } from "./config/limits.js";
export type {
  AuthOptions,
  Credentials,
  JwtOptions,
  Logger,
  ServeConfig,
  ServerOptions,
  StoreOptions,
  WebsiteOptions,
} from "./config/options.js";
export { type AislewireServer, createServer } from "./create-server.js";
export { demoCatalog } from "./demo-shop/index.js";
export type { FunnelEvent, NoticeTarget } from "./engine/options.js";
export type { Website } from "./engine/website.js";
export type { LanguageModel, ModelFinish, ModelMessage, ModelRequest } from "./model/language-model.js";
export { createOpenAIModel, type OpenAIModelOptions } from "./model/openai-model.js";
export { loadCatalog } from "./ops/load-website.js";
export type { Phrases } from "./phrases/index.js";
