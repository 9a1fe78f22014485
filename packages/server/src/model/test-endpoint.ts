import { once } from "node:events";
import { createServer, type IncomingHttpHeaders, type ServerResponse } from "node:http";
import { json } from "node:stream/consumers";
import { onTestFinished } from "vitest";

export interface Call {
  path: string | undefined;
  headers: IncomingHttpHeaders;
  body: unknown;
  response: ServerResponse;
  /** Resolves when the response is over, whoever ended it. */
  closed: Promise<unknown>;
  send(chunk: object): void;
  say(...tokens: string[]): void;
  finish(reason?: string): void;
  refuse(status: number, message: string): void;
}

/** A chat endpoint on loopback that does what a test tells it to. It closes with the test. */
export async function startEndpoint(
  answer: (call: Call) => unknown,
): Promise<{ url: string; calls: Call[] }> {
  const calls: Call[] = [];
  const server = createServer(async (request, response) => {
    const send = (chunk: object): void => {
      if (!response.headersSent) response.writeHead(200, { "content-type": "text/event-stream" });
      response.write(`data: ${JSON.stringify(chunk)}\n\n`);
    };
    const call: Call = {
      path: request.url,
      headers: request.headers,
      closed: once(response, "close"),
      body: await json(request),
      response,
      send,
      say(...tokens) {
        for (const content of tokens)
          send({ choices: [{ index: 0, delta: { content }, finish_reason: null }] });
      },
      finish(reason = "stop") {
        send({ choices: [{ index: 0, delta: {}, finish_reason: reason }] });
        send({ choices: [], usage: { total_tokens: 9 } });
        response.end("data: [DONE]\n\n");
      },
      refuse(status, message) {
        response
          .writeHead(status, { "content-type": "application/json" })
          .end(JSON.stringify({ error: { message } }));
      },
    };
    calls.push(call);
    answer(call);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const address = server.address();
  if (address === null || typeof address === "string") throw new Error("No port was assigned.");
  return { url: `http://127.0.0.1:${address.port}/v1`, calls };
}
