/** One message of a prompt. */
export interface ModelMessage {
  role: "system" | "user" | "assistant";
  content: string;
}

/** One call of a language model. */
export interface ModelRequest {
  messages: readonly ModelMessage[];
  maxOutputTokens: number;
  /** Aborts on cancel and on a timeout. Pass it to the upstream request. */
  signal: AbortSignal;
}

/** Says why a model stopped: "stop", "length", or a provider's own word. */
export interface ModelFinish {
  finishReason: string;
}

/** What the search agent needs of a provider. Timeouts, limits and the fallback are the agent's job. */
export interface LanguageModel {
  /** Yields the answer piece by piece, then optionally why it ended. Throws when the call fails. */
  stream(request: ModelRequest): AsyncIterable<string | ModelFinish>;
}
