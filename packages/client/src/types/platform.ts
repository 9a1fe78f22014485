import type { InterfaceClarificationFrame, PlatformMessage } from "@aislewire/protocol";
import type {
  DiscoveryResult,
  DiscoveryTarget,
  QuizActions,
  QuizProgress,
  WaitingQuestion,
} from "./discovery.js";
import type { Flow, FlowOptions, Settled, Store } from "./flow.js";

/** The shopper's equipment, as the server knows it. */
export interface Platform {
  readonly platformId: number;
  readonly archetypeId: number | null;
  readonly make: string;
  readonly model: string;
}

export interface PlatformOptions extends FlowOptions {
  make: string;
  model: string;
  /** The product (`sku`, `currentPage`) or category whose questions follow once the platform is known. */
  handoff?: DiscoveryTarget | undefined;
}

export type PlatformResult =
  | { readonly status: "not_found" }
  | { readonly status: "resolved"; readonly platform: Platform }
  | { readonly status: "evaluated"; readonly platform: Platform; readonly outcome: DiscoveryResult };

export type PlatformSnapshot = QuizProgress & { readonly platform: Platform | null } & (
    | { readonly status: "loading" }
    | { readonly status: "clarifying"; readonly clarification: InterfaceClarificationFrame }
    | WaitingQuestion
    | Settled<PlatformResult>
  );

/** The quiz actions apply once a handoff has begun. */
export interface PlatformFlow extends Flow<PlatformMessage, PlatformSnapshot, PlatformResult>, QuizActions {
  /** Ignored unless a clarification is waiting. */
  selectInterfaces(interfaceIds: readonly number[]): void;
}

export interface PlatformStore extends Store<Platform | null> {
  /** Forgets the platform at once. Resolves when the server has too; if that fails, the next request tells it. */
  clear(): Promise<void>;
}
