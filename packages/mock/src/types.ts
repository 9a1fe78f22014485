import type { ClientMessage, ErrorCode, FlowMessages, FlowName, TurnRequest } from "@aislewire/protocol";
import type { RequestHandler, WebSocketHandler } from "msw";
import type { NativeCatalog, NativeProduct } from "../../server/src/catalog/readers/native/catalog-schema.js";

/** A whole catalog, in the server's native format. */
export type MockCatalog = NativeCatalog;

/** A product in the server's native format. Only `sku` and `name` are required. */
export type MockProduct = NativeProduct;

export interface MockShopOptions {
  /** The server to stand in for, as given to `createClient`. Default: any host. */
  url?: string;
  /** The website codes that it knows. Default: "https://example.com/". */
  websiteCode?: string | readonly string[];
  /** Default: the demo shop. */
  catalog?: MockCatalog;
  /** Short for `catalog: { products }`. Questions are derived from their attributes and prices. */
  products?: readonly MockProduct[];
  /** Acts as a server that has none of the protocol's extensions. Default: false. */
  guideOnly?: boolean;
}

/** What a client sent, other than the heartbeat. */
export type MockRequest = Exclude<ClientMessage, { type: "ping" | "pong" }>;

interface FlowRequestTypes {
  search: "query";
  discovery: "start" | "resume" | "answer" | "get_recommendations" | "evaluate_fit";
  platform: "resolve_platform" | "select_interfaces" | "clear_platform";
}

/** The frames of one turn, or a function that makes them from the request. */
export type Script<Flow extends FlowName> =
  | readonly FlowMessages[Flow][]
  | ((
      request: Extract<TurnRequest, { type: FlowRequestTypes[Flow] }>,
    ) => Iterable<FlowMessages[Flow]> | AsyncIterable<FlowMessages[Flow]>);

export interface ScriptOptions {
  /** How many turns it answers. `Infinity` lasts until `reset()`. Default: 1. */
  times?: number;
}

export interface HoldOptions {
  /** Default: "search". A search is held at its tokens; the other flows at their frames. */
  flow?: FlowName;
  /** How many get through first. Default: 0. */
  after?: number;
}

export interface Hold {
  /** Resolves once a turn is waiting at the hold. */
  readonly reached: Promise<void>;
  /** Lets this many more through, or ends the hold when no count is given. */
  release(count?: number): void;
}

export interface DropOptions {
  /** Waits until this many more tokens have been sent. Default: 0, which drops every open socket now. */
  afterTokens?: number;
  /** The close code that the client sees. Default: 1006, a lost connection. */
  code?: number;
}

/** Its functions need no `this`, so it can be destructured. */
export interface MockShop {
  /** For msw's `setupServer` or `setupWorker`. */
  readonly handlers: (RequestHandler | WebSocketHandler)[];
  /** Every valid request so far, in order. One that was sent again after a drop is listed again. */
  readonly requests: readonly MockRequest[];
  /** Answers a flow's next turn with these frames. Calls queue up. Throws if a frame breaks the protocol. */
  script<Flow extends FlowName>(flow: Flow, frames: Script<Flow>, options?: ScriptOptions): void;
  /** Ends the next turn, of any flow, with an error. */
  fail(code?: ErrorCode | (string & {}), message?: string): void;
  /** Pauses a flow's turns part-way, so that a test can look at what is on screen. */
  hold(options?: HoldOptions): Hold;
  /** Cuts the connection. Sessions survive, as on a real server. */
  drop(options?: DropOptions): void;
  /** Pushes a notice to every connected client. */
  notify(topic: string, data?: unknown): Promise<void>;
  /** Closes the sockets, stops every timer, and forgets sessions, requests, scripts and holds. */
  reset(): Promise<void>;
}
