import PartySocket from "partysocket/ws";
import { MAX_DELAY_MS, type Settings } from "../settings.js";

export interface RawSocket {
  close(): void;
  /** The `ws` package's. Its `close` alone keeps Node alive for 30 s when the peer is gone. */
  terminate?(): void;
}
export type OpenSocket = (url: string, settings: Settings) => RawSocket;

export interface DialerEvents {
  /** Resolves when it is time for the next socket. The backoff waits here, since partysocket's timer cannot be cleared. */
  nextUrl(): Promise<string>;
  open(url: string): RawSocket;
  opened(): void;
  message(data: unknown): void;
  /** Once for each socket. Another is dialled unless this calls `stop`. */
  lost(code: number, reason: string): void;
}

export interface Dialer {
  send(text: string): void;
  /** Lets go of the socket without waiting for its peer. No event follows. */
  stop(): void;
}

/** Dials one socket after another through partysocket, until stopped. */
export function dial(events: DialerEvents): Dialer {
  let raw: RawSocket | undefined;
  let up = false;
  let stopped = false;
  let lastError = "";

  const down = (code: number, reason: string): boolean => {
    if (up) {
      up = false;
      raw?.terminate?.();
      events.lost(code, reason || lastError);
    }
    return !stopped;
  };
  const receive = (event: MessageEvent): void => {
    if (up) events.message(event.data);
  };
  function Socket(url: string): RawSocket {
    up = true;
    raw = events.open(url);
    return raw;
  }

  // Bundled to CommonJS by esbuild, the default import is the whole module.
  const ReconnectingWebSocket: typeof PartySocket = Reflect.get(PartySocket, "default") ?? PartySocket;
  const socket = new ReconnectingWebSocket(async () => (stopped ? "" : events.nextUrl()), null, {
    WebSocket: Socket,
    maxEnqueuedMessages: 0,
    minReconnectionDelay: 0,
    // The connection has its own deadline, which covers the token and the negotiation too.
    connectionTimeout: MAX_DELAY_MS,
    shouldReconnectOnClose: (event) => down(event.code, event.reason),
  });
  socket.onopen = () => {
    lastError = "";
    events.opened();
  };
  socket.onerror = (event) => {
    lastError = event.message ?? "";
    down(1006, "");
  };
  socket.onmessage = receive;
  // Spares a cloned event for each token. Should partysocket rename the field, `onmessage` still works.
  Object.assign(socket, { _handleMessage: receive });

  return {
    send: (text) => void socket.send(text),
    stop() {
      stopped = true;
      up = false;
      socket.close();
      raw?.terminate?.();
    },
  };
}
