import { endsTurn, parseServerMessage, type ServerMessage } from "@aislewire/protocol";

/** A bare WebSocket for this package's tests. */
export class TestSocket {
  readonly received: ServerMessage[] = [];
  readonly closed: Promise<number>;
  private readonly socket: WebSocket;
  private readonly opened: Promise<unknown>;
  private onFrame: () => void = () => {};
  private read = 0;

  constructor(path = "/ws/unified/s1", host = "ws://shop.test") {
    this.socket = new WebSocket(`${host}${path}`);
    this.opened = new Promise((resolve) => this.socket.addEventListener("open", resolve));
    this.closed = new Promise((resolve) =>
      this.socket.addEventListener("close", ({ code }) => resolve(code)),
    );
    this.socket.addEventListener("message", ({ data }) => {
      if (this.socket.readyState !== 1) throw new Error("A frame arrived before the socket was open.");
      this.received.push(parseServerMessage(data));
      this.onFrame();
    });
  }

  get tokens(): string[] {
    return this.received.flatMap((frame) => (frame.type === "token" ? [frame.content] : []));
  }

  async send(request: object): Promise<void> {
    await this.opened;
    this.socket.send(JSON.stringify({ website_code: "https://example.com/", ...request }));
  }

  /** The unread frames, up to the first that passes the test. */
  async until(test: (frame: ServerMessage) => boolean): Promise<ServerMessage[]> {
    const start = this.read;
    for (;;) {
      const frame = this.received[this.read];
      if (!frame) {
        await new Promise<void>((resolve) => {
          this.onFrame = resolve;
        });
        continue;
      }
      this.read++;
      if (test(frame)) return this.received.slice(start, this.read);
    }
  }

  async turn(request?: object): Promise<ServerMessage[]> {
    if (request) await this.send(request);
    return this.until((frame) => endsTurn(frame, { handoff: false }));
  }
}
