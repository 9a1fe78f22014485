import { once } from "node:events";
import { endsTurn, parseServerMessage, type ServerMessage } from "@aislewire/protocol";
import { WebSocket } from "ws";

/** Opens a socket, with no client between the test and the wire. The function sends a frame and reads its turn. */
export async function openBareSocket(
  url: string,
): Promise<(data: string | Uint8Array) => Promise<ServerMessage[]>> {
  const socket = new WebSocket(url);
  await once(socket, "open");
  return (data) =>
    new Promise((resolve, reject) => {
      const frames: ServerMessage[] = [];
      socket
        .removeAllListeners("close")
        .on("close", (code) => reject(new Error(`The socket closed with ${code}.`)));
      socket.removeAllListeners("message").on("message", (received) => {
        const frame = parseServerMessage(received.toString());
        if (frame.type !== "hello" && frame.type !== "ping") frames.push(frame);
        if (endsTurn(frame, { handoff: false })) resolve(frames);
      });
      socket.send(data);
    });
}
