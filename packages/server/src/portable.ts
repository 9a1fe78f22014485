// The part of the server that uses nothing of Node. @aislewire/mock bundles it from here.
export type { Agent, AgentContext, Agents } from "./agents/agent.js";
export { builtInAgents } from "./agents/built-in.js";
export { firstQuestion } from "./agents/discovery/index.js";
export { Catalog } from "./catalog/catalog.js";
export { type NativeCatalog, type NativeProduct, readNativeCatalog } from "./catalog/readers/native/index.js";
export { stableId } from "./catalog/stable-id.js";
export { demoCatalog } from "./demo-shop/index.js";
export { Engine } from "./engine/engine.js";
export type { Connection, Socket } from "./engine/options.js";
export { parseSocketTarget } from "./engine/socket-target.js";
export { createWebsite } from "./engine/website.js";
export { MemoryStore } from "./store/memory-store.js";
