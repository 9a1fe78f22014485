import { once } from "node:events";
import { WebSocket, WebSocketServer } from "ws";
import { generate, type Peer } from "./peer.js";

export const peer: Peer = {
  serve(server, variant) {
    new WebSocketServer({ server }).on("connection", (socket, { socket: raw }) => {
      socket.on("message", async (data) => {
        const { content } = JSON.parse(data.toString());
        for await (const frame of generate(content)) {
          if (variant === "corked" && raw.writableCorked === 0) {
            raw.cork();
            process.nextTick(() => raw.uncork());
          }
          socket.send(JSON.stringify(frame));
        }
        if (content !== "single") socket.send('{"type":"done"}');
      });
    });
  },

  async connect(url) {
    const socket = new WebSocket(url);
    await once(socket, "open");
    return (content) =>
      new Promise((resolve) => {
        let frames = 0;
        socket.removeAllListeners("message").on("message", (data) => {
          const { type } = JSON.parse(data.toString());
          if (type !== "done") frames++;
          if (type !== "token") resolve(frames);
        });
        socket.send(JSON.stringify({ type: "query", content }));
      });
  },
};
