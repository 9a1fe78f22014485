import { createTRPCClient, createWSClient, wsLink } from "@trpc/client";
import { initTRPC } from "@trpc/server";
import { applyWSSHandler } from "@trpc/server/adapters/ws";
import { WebSocket, WebSocketServer } from "ws";
import * as z from "zod/mini";
import { generate, generateReply, type Peer } from "./peer.js";

const trpc = initTRPC.create();
const query = trpc.procedure.input(z.object({ content: z.string() }));
const router = trpc.router({
  reply: query.query(generateReply),
  stream: query.subscription(({ input }) => generate(input.content)),
});

export const peer: Peer = {
  serve(server) {
    applyWSSHandler({ wss: new WebSocketServer({ server }), router });
  },

  async connect(url) {
    Object.assign(globalThis, { WebSocket });
    const opened = new Promise<ReturnType<typeof createWSClient>>((resolve) => {
      const socket = createWSClient({ url, onOpen: () => resolve(socket) });
    });
    const client = createTRPCClient<typeof router>({ links: [wsLink({ client: await opened })] });
    return async (content) => {
      if (content === "single") return (await client.reply.query({ content })) ? 1 : 0;
      return new Promise((resolve, onError) => {
        let frames = 0;
        client.stream.subscribe(
          { content },
          { onData: () => frames++, onComplete: () => resolve(frames), onError },
        );
      });
    };
  },
};
