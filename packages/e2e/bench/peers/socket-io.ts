import { Server } from "socket.io";
import { io } from "socket.io-client";
import { generate, generateReply, type Peer } from "./peer.js";

export const peer: Peer = {
  serve(server, variant) {
    const recovery = variant === "recovery" ? { connectionStateRecovery: {} } : {};
    new Server(server, { transports: ["websocket"], serveClient: false, ...recovery }).on(
      "connection",
      (socket) => {
        // Releases the handshake request, as Socket.IO's guide to memory use advises.
        Object.assign(socket.conn, { request: null });
        socket.on("query", async ({ content }, acknowledge) => {
          if (content === "single") return acknowledge(await generateReply());
          for await (const frame of generate(content)) socket.emit("frame", frame);
          acknowledge(null);
        });
      },
    );
  },

  async connect(url) {
    const socket = io(url, { transports: ["websocket"], forceNew: true });
    await new Promise<void>((resolve) => socket.once("connect", resolve));
    let frames = 0;
    socket.on("frame", () => frames++);
    return async (content) => {
      frames = 0;
      const reply = await socket.emitWithAck("query", { content });
      return reply ? 1 : frames;
    };
  },
};
