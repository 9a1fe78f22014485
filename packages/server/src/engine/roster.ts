import { CloseCode } from "@aislewire/protocol";
import type { NodeMessage } from "./node-message.js";
import type { NoticeTarget } from "./options.js";
import type { Runtime } from "./runtime.js";
import type { SessionSocket } from "./session-socket.js";

type Opened = Extract<NodeMessage, { kind: "opened" }>;
type Notice = Extract<NodeMessage, { kind: "notice" }>;
type Order = Pick<Opened, "since" | "at">;

/** The client's own order is exact. Without it, the order of arrival has to do. */
function isNewer(one: Order, other: Order): boolean {
  return one.since !== null && other.since !== null && one.since !== other.since
    ? one.since > other.since
    : one.at > other.at;
}

/** The old endpoints may share a session id, each with its own socket. */
function seatOf(socket: SessionSocket): string {
  return socket.path === "unified" ? socket.sessionId : `${socket.path}\n${socket.sessionId}`;
}

function replace(socket: SessionSocket): void {
  socket.close(CloseCode.REPLACED, "A newer socket has taken this session");
}

/** This node's open sockets: which one has each session, and which ones a notice is for. */
export class Roster {
  readonly sockets = new Set<SessionSocket>();
  private readonly seats = new Map<string, SessionSocket>();

  constructor(private readonly runtime: Runtime) {}

  /** Gives a socket its session, on every node, unless a newer one has it. */
  seat(socket: SessionSocket): void {
    const seat = seatOf(socket);
    const seated = this.seats.get(seat);
    if (seated && isNewer(seated, socket)) {
      replace(socket);
      return;
    }
    this.seats.set(seat, socket);
    if (seated) replace(seated);
    this.announce(seat, socket);
  }

  remove(socket: SessionSocket): void {
    this.sockets.delete(socket);
    const seat = seatOf(socket);
    if (this.seats.get(seat) === socket) this.seats.delete(seat);
  }

  async notify(target: NoticeTarget, topic: string, data: unknown): Promise<void> {
    const { runtime } = this;
    const { store } = runtime.options;
    const address: Pick<Notice, "by" | "key" | "owner"> =
      "session" in target
        ? { by: "session", key: target.session, owner: (await store.admit(target.session, null)).userId }
        : "user" in target
          ? { by: "user", key: target.user, owner: target.user }
          : { by: "website", key: runtime.keyOf(target.website), owner: null };
    const frame = JSON.stringify({ type: "notice", topic, data: data ?? null });
    const notice: Notice = { kind: "notice", node: runtime.node, frame, ...address };
    this.deliver(notice);
    await store.publish(null, JSON.stringify(notice));
  }

  receive(message: Opened | Notice): void {
    if (message.node === this.runtime.node) return;
    if (message.kind === "notice") {
      this.deliver(message);
      return;
    }
    const seated = this.seats.get(message.seat);
    if (seated && isNewer(seated, message)) this.announce(message.seat, seated);
    else if (seated) replace(seated);
  }

  private announce(seat: string, { since, at }: SessionSocket): void {
    this.runtime.tell(null, { kind: "opened", node: this.runtime.node, seat, since, at });
  }

  private deliver({ by, key, owner, frame }: Notice): void {
    const now = Date.now();
    const required = this.runtime.options.auth?.required;
    for (const socket of this.sockets) {
      if (!socket.extended || (by === "website" && socket.website !== key)) continue;
      if (by === "session" && socket.sessionId !== key) continue;
      const userId = socket.user && (socket.user.expiresAt ?? Infinity) > now ? socket.user.id : null;
      if (owner === null ? userId !== null || !required : userId === owner) socket.send(frame);
    }
  }
}
