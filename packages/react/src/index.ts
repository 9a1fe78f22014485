export { AislewireProvider, type AislewireProviderProps, useAislewire } from "./provider.js";
export { type UseConnectionStatus, useConnectionStatus } from "./use-connection-status.js";
export { type UseDiscovery, type UseDiscoveryOptions, useDiscovery } from "./use-discovery.js";
export { type UseFitEvaluation, useFitEvaluation } from "./use-fit-evaluation.js";
export type { UseFlowOptions } from "./use-flow-slot.js";
export { type UseNotice, type UseNoticeOptions, useNotice } from "./use-notice.js";
export { type UsePlatformResolution, usePlatformResolution } from "./use-platform-resolution.js";
export { type UseSearch, useSearch } from "./use-search.js";
