import { once } from "node:events";
import { createServer, type ServerResponse } from "node:http";
import { freePort } from "../processes.js";

export interface HeldModel {
  url: string;
  /** How many answers it has been asked for. */
  calls(): number;
  /** Sends the second half of every answer that is waiting. */
  release(): void;
  close(): void;
}

/** The text of a model's nth call differs from the others', so that a test can tell which it sees. */
export const firstHalf = (call: number): string => `Answer ${call} begins here,`;
export const wholeAnswer = (call: number): string => `${firstHalf(call)} and ends <b>here</b>.`;

function chunk(content: string, finishReason: string | null = null): string {
  return `data: ${JSON.stringify({ choices: [{ delta: { content }, finish_reason: finishReason }] })}\n\n`;
}

/** An OpenAI-compatible endpoint that stops halfway through each answer until it is released. */
export async function startHeldModel(): Promise<HeldModel> {
  const waiting = new Map<ServerResponse, string>();
  let calls = 0;
  const server = createServer((request, response) => {
    request.resume();
    const sent = `${firstHalf(++calls)} `;
    response.writeHead(200, { "content-type": "text/event-stream" });
    for (const word of sent.split(/(?<= )/)) response.write(chunk(word));
    waiting.set(response, wholeAnswer(calls).slice(sent.length));
  });
  const port = await freePort();
  await once(server.listen(port, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${port}/v1`,
    calls: () => calls,
    release() {
      for (const [response, rest] of waiting) response.end(`${chunk(rest, "stop")}data: [DONE]\n\n`);
      waiting.clear();
    },
    close() {
      server.close().closeAllConnections();
    },
  };
}

/** The keys of a config file that make a server use this model, and wait for it. */
export function modelConfig({ url }: HeldModel): object {
  return { llmUrl: url, llmModel: "held", search: { firstTokenTimeoutMs: 100_000, stallTimeoutMs: 100_000 } };
}
