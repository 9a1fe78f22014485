import type { LanguageModel, ModelFinish, ModelMessage } from "./language-model.js";

export interface ModelLimits {
  /** The length of an answer, in the model's tokens. Default: 400. */
  maxOutputTokens?: number;
  /** Calls in flight in this process. Searches beyond it get the composed answer. Default: 64. */
  maxConcurrentCalls?: number;
  /** How long to wait for the first token before using the composed answer. Default: 15,000. */
  firstTokenTimeoutMs?: number;
  /** How long a model may pause in mid-answer before the turn fails. Default: 15,000. */
  stallTimeoutMs?: number;
}

/** Far more than any tokenizer averages, so that it stops only an endpoint that ignores the limit. */
const MAX_CHARACTERS_PER_TOKEN = 16;

export class ModelTimeoutError extends Error {
  override readonly name = "ModelTimeoutError";
}

function limit(limits: ModelLimits, name: keyof ModelLimits, fallback: number): number {
  const value = limits[name] ?? fallback;
  if (Number.isInteger(value) && value > 0 && value < 2 ** 31) return value;
  throw new RangeError(`${name} must be a positive integer below 2^31, but is ${value}`);
}

/** Holds any model to the limits, even one that ignores its signal or its token limit. */
export class ModelCaller {
  private readonly limits: Required<ModelLimits>;
  private running = 0;

  constructor(
    private readonly model: LanguageModel,
    limits: ModelLimits,
  ) {
    this.limits = {
      maxOutputTokens: limit(limits, "maxOutputTokens", 400),
      maxConcurrentCalls: limit(limits, "maxConcurrentCalls", 64),
      firstTokenTimeoutMs: limit(limits, "firstTokenTimeoutMs", 15_000),
      stallTimeoutMs: limit(limits, "stallTimeoutMs", 15_000),
    };
  }

  get full(): boolean {
    return this.running >= this.limits.maxConcurrentCalls;
  }

  /** Yields non-empty text. White space that precedes the first word is sent with that word. */
  async *call(messages: readonly ModelMessage[], turn: AbortSignal): AsyncGenerator<string | ModelFinish> {
    turn.throwIfAborted();
    const { maxOutputTokens, firstTokenTimeoutMs, stallTimeoutMs } = this.limits;
    const upstream = new AbortController();
    let interrupt: (reason: unknown) => void = () => {};
    let timer: ReturnType<typeof setTimeout> | undefined;
    // The slot is freed here, since an aborted turn may never resume this generator.
    const end = (reason?: unknown): void => {
      if (upstream.signal.aborted) return;
      this.running--;
      clearTimeout(timer);
      turn.removeEventListener("abort", onAbort);
      interrupt(reason);
      upstream.abort(reason);
    };
    const onAbort = (): void => end(turn.reason);
    const expectWithin = (timeoutMs: number): void => {
      clearTimeout(timer);
      timer = setTimeout(
        () => end(new ModelTimeoutError(`The model sent no text for ${timeoutMs} ms`)),
        timeoutMs,
      );
    };

    this.running++;
    turn.addEventListener("abort", onAbort);
    let pieces: AsyncIterator<string | ModelFinish> | undefined;
    try {
      pieces = this.model
        .stream({ messages, maxOutputTokens, signal: upstream.signal })
        [Symbol.asyncIterator]();
      let leading: string | null = "";
      let length = 0;
      expectWithin(firstTokenTimeoutMs);
      while (length <= maxOutputTokens * MAX_CHARACTERS_PER_TOKEN) {
        upstream.signal.throwIfAborted();
        const step = await new Promise<IteratorResult<string | ModelFinish>>((resolve, reject) => {
          interrupt = reject;
          pieces?.next().then(resolve, reject);
        });
        if (step.done) return;
        const piece = step.value;
        if (typeof piece !== "string") return yield piece;
        length += piece.length;
        if (leading !== null && piece.trim() === "") leading += piece;
        else if (piece) {
          clearTimeout(timer);
          yield (leading ?? "") + piece;
          leading = null;
          if (!upstream.signal.aborted) expectWithin(stallTimeoutMs);
        }
      }
      yield { finishReason: "length" };
    } finally {
      end();
      pieces?.return?.().catch(() => {});
    }
  }
}
