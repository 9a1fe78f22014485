import type OpenAI from "openai";
import type { LanguageModel, ModelFinish, ModelRequest } from "./language-model.js";

type TokenLimitParameter = "max_tokens" | "max_completion_tokens";

export interface OpenAIModelOptions {
  /** The API's base URL, such as `http://127.0.0.1:11434/v1`. A bare origin gets `/v1`. */
  url: string;
  /** The model's name, as the endpoint knows it. */
  model: string;
  /** Sent as a bearer token. Default: none. `OPENAI_API_KEY` is never read. */
  apiKey?: string;
  /**
   * The field that limits the answer's length. Default: `max_completion_tokens` for api.openai.com, and
   * `max_tokens` elsewhere, changing over if the endpoint's error asks for the other.
   */
  tokenLimitParameter?: TokenLimitParameter;
  /** More fields for the request's body, such as `temperature` or `reasoning_effort`. Default: none. */
  parameters?: Readonly<Record<string, unknown>>;
}

function baseUrl(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : null;
  if (!url || !/^https?:$/.test(url.protocol)) {
    throw new Error("The model's URL must start with http:// or https://, as in http://127.0.0.1:11434/v1");
  }
  if (url.username || url.password) {
    throw new Error("The model's URL must not hold credentials: give them as the API key");
  }
  url.pathname = url.pathname.replace(/\/+$/, "").replace(/\/chat\/completions$/, "") || "/v1";
  return url;
}

async function connect(url: URL, apiKey: string | undefined): Promise<OpenAI> {
  const { OpenAI } = await import("openai");
  const headers = {
    accept: "application/json",
    "content-type": "application/json",
    ...(apiKey ? { authorization: `Bearer ${apiKey}` } : {}),
  };
  return new OpenAI({
    baseURL: url.origin + url.pathname,
    defaultQuery: Object.fromEntries(url.searchParams),
    // The client insists on a key, and adds headers from OPENAI_* variables that may be meant for
    // another service. Replacing its headers sends exactly what was configured.
    apiKey: "unused",
    fetch: (input, init) => fetch(input, { ...init, headers }),
    // A shopper is waiting: the composed answer now is better than the model's after a backoff.
    maxRetries: 0,
    logLevel: "off",
  });
}

/** The client parses the events but hides `[DONE]`, which is all that some endpoints send to mark the end. */
async function readChunks(
  response: Response,
  client: OpenAI,
): Promise<{ chunks: AsyncIterable<Partial<OpenAI.ChatCompletionChunk>>; sawDone(): boolean }> {
  const { Stream } = await import("openai/core/streaming");
  const decoder = new TextDecoder();
  let tail = "";
  const watcher = new TransformStream<Uint8Array, Uint8Array>({
    transform(bytes, next) {
      tail = (tail + decoder.decode(bytes)).slice(-32);
      next.enqueue(bytes);
    },
  });
  const watched = new Response(response.body?.pipeThrough(watcher));
  return {
    chunks: Stream.fromSSEResponse(watched, new AbortController(), client),
    sawDone: () => /data: ?\[DONE\]\s*$/.test(tail),
  };
}

/** Streams from any OpenAI-compatible chat endpoint: OpenAI, Ollama, vLLM, llama.cpp and others. */
export function createOpenAIModel(options: OpenAIModelOptions): LanguageModel {
  const url = baseUrl(options.url);
  const apiKey = options.apiKey?.trim();
  if (!options.model) throw new Error("The model's name must not be empty");
  // Checked here because fetch would quote the key in its own error, which reaches the log.
  if (apiKey && /[^\x20-\x7e]/.test(apiKey)) throw new Error("The model's API key must be printable ASCII");
  const client = connect(url, apiKey);
  // Loading starts now, so that no shopper waits for it. A failure is reported by each call.
  client.catch(() => {});
  let limitParameter: TokenLimitParameter =
    options.tokenLimitParameter ??
    (url.hostname === "api.openai.com" ? "max_completion_tokens" : "max_tokens");

  async function open(request: ModelRequest): Promise<Response> {
    const parameter = limitParameter;
    try {
      return await (await client).chat.completions
        .create(
          {
            ...options.parameters,
            model: options.model,
            messages: [...request.messages],
            stream: true,
            [parameter]: request.maxOutputTokens,
          },
          { signal: request.signal },
        )
        .asResponse();
    } catch (error) {
      const wantsOther = error instanceof Error && /^400 .*max_completion_tokens/s.test(error.message);
      if (!wantsOther || parameter !== "max_tokens" || options.tokenLimitParameter) throw error;
      limitParameter = "max_completion_tokens";
      return open(request);
    }
  }

  return {
    async *stream(request): AsyncGenerator<string | ModelFinish> {
      const { chunks, sawDone } = await readChunks(await open(request), await client);
      for await (const chunk of chunks) {
        // Usage and content-filter chunks have no choice; the first and last choices have no text.
        const choice = chunk.choices?.[0];
        const text = choice?.delta?.content;
        if (typeof text === "string" && text) yield text;
        if (choice?.finish_reason) {
          yield { finishReason: choice.finish_reason };
          return;
        }
      }
      // The client ends quietly both when it is aborted and when the body stops short.
      request.signal.throwIfAborted();
      if (!sawDone()) throw new Error("The model's stream ended with neither a finish_reason nor [DONE]");
    },
  };
}
