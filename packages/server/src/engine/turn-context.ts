import type { AgentContext, SessionState, User } from "../agents/agent.js";
import type { Page } from "../catalog/pages.js";
import type { Caller } from "./delivery.js";
import type { Runtime } from "./runtime.js";
import type { Website } from "./website.js";

/** The agents' view of one attempt. The state and the signal cost nothing unless an agent reads them. */
export class TurnContext implements AgentContext {
  readonly sessionId: string;
  readonly user: User | null;
  page: Page | null = null;
  readonly #runtime: Runtime;
  readonly #address: string;
  readonly #stored: string;
  #draft: SessionState | undefined;
  #controller: AbortController | undefined;

  constructor(
    runtime: Runtime,
    caller: Caller,
    readonly website: Website,
    readonly requestId: string | null,
    stored: string,
  ) {
    this.sessionId = caller.sessionId;
    this.user = caller.user;
    this.#runtime = runtime;
    this.#address = caller.address;
    this.#stored = stored;
    // As its own properties they survive `{ ...context, page }`, with which one agent calls another.
    Object.defineProperty(this, "state", OWN_STATE);
    Object.defineProperty(this, "signal", OWN_SIGNAL);
  }

  get state(): SessionState {
    const state: SessionState = this.#draft ?? JSON.parse(this.#stored);
    this.#draft = state;
    return state;
  }

  get signal(): AbortSignal {
    this.#controller ??= new AbortController();
    return this.#controller.signal;
  }

  readonly allowModelCall = async (): Promise<boolean> =>
    (await this.#runtime.options.allowModelCall?.({ sessionId: this.sessionId, address: this.#address })) ??
    true;

  abort(): void {
    this.#controller ??= new AbortController();
    this.#controller.abort();
  }

  /** The state as JSON, or null when it is as it was. */
  changedState(): string | null {
    const json = this.#draft === undefined ? this.#stored : JSON.stringify(this.#draft);
    return json === this.#stored ? null : json;
  }
}

function enumerable(name: "state" | "signal"): PropertyDescriptor {
  return { ...Object.getOwnPropertyDescriptor(TurnContext.prototype, name), enumerable: true };
}

const OWN_STATE = enumerable("state");
const OWN_SIGNAL = enumerable("signal");
