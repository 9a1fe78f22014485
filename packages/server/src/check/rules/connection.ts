import { randomUUID } from "node:crypto";
import { MAX_SESSION_ID_LENGTH } from "@aislewire/protocol";
import { Closed, must, PingRefused, should, skipUnless } from "../finding.js";
import type { OpenOptions, Probe, Rule } from "../probe.js";

function sessionId(length: number): string {
  return `check-${randomUUID()}`.padEnd(length, "x");
}

async function refuses(probe: Probe, options: OpenOptions): Promise<boolean> {
  try {
    await probe.open(options);
    return false;
  } catch (error) {
    if (error instanceof Closed || error instanceof PingRefused) return true;
    throw error;
  }
}

export const connectionRules: Rule[] = [
  {
    id: "connect",
    title: "The server accepts a socket",
    async run(probe) {
      try {
        await probe.shared();
      } catch (error) {
        // What goes wrong on an open socket is the next rule's to report.
        if (error instanceof Closed) throw error;
        await probe.connect();
      }
    },
  },
  {
    id: "ping",
    title: "A ping gets a pong",
    async run(probe) {
      await (await probe.shared()).ping();
    },
  },
  {
    id: "session-id",
    title: "A session id of 255 characters is accepted, and a longer one is not",
    async run(probe) {
      await probe.open({ id: sessionId(MAX_SESSION_ID_LENGTH) });
      should(
        await refuses(probe, { id: sessionId(MAX_SESSION_ID_LENGTH + 1) }),
        "256 characters were accepted",
      );
    },
  },
  {
    id: "origin",
    title: "A socket from a foreign origin is refused",
    async run(probe) {
      const { forbiddenOrigin } = probe.options;
      const origin = forbiddenOrigin ?? "https://foreign.invalid";
      const refused = await refuses(probe, { origin });
      must(refused || !forbiddenOrigin, `${origin} was accepted`);
      should(refused, `${origin} was accepted, which is right only if every origin is allowed`);
    },
  },
];

function heartbeatMs(probe: Probe): number {
  skipUnless(probe.options.heartbeatMs, "needs --heartbeat, since it waits for half a minute");
  return probe.options.heartbeatMs;
}

export const heartbeatRules: Rule[] = [
  {
    id: "server-ping",
    title: "The server sends pings of its own",
    async run(probe) {
      const intervalMs = heartbeatMs(probe);
      const session = await probe.open();
      const keepAlive = setInterval(() => session.wire.send({ type: "ping" }), intervalMs / 4);
      try {
        await session.until("a ping", ({ type }) => type === "ping", performance.now() + 1.5 * intervalMs);
      } finally {
        clearInterval(keepAlive);
      }
    },
  },
  {
    id: "idle-close",
    title: "A silent socket is closed",
    async run(probe) {
      // A server that looks for idle sockets when it pings may need two intervals to find one.
      const waitMs = 2.5 * heartbeatMs(probe);
      const session = await probe.open();
      try {
        await session.until("the server to close", () => false, performance.now() + waitMs);
      } catch (error) {
        if (!(error instanceof Closed)) throw error;
      }
    },
  },
];
