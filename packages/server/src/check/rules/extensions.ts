import { randomUUID } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import { CloseCode, type HelloFrame, PROTOCOL_VERSION } from "@aislewire/protocol";
import { Closed, must, skipUnless } from "../finding.js";
import type { Probe, Rule } from "../probe.js";
import type { Session } from "../session.js";
import type { Frame, FrameOf, Turn } from "../turn.js";

async function announcement(probe: Probe): Promise<HelloFrame> {
  const { hello } = await probe.open({ extended: true });
  skipUnless(hello, "the server announces no extensions");
  must(
    hello.protocol_version === PROTOCOL_VERSION,
    `this check knows version ${PROTOCOL_VERSION} only`,
    hello,
  );
  return hello;
}

async function open(probe: Probe, feature: string, id?: string): Promise<Session> {
  const { features } = await probe.observe(announcement);
  skipUnless(features.includes(feature), `the server does not announce ${feature}`);
  return probe.open({ extended: true, ...(id && { id }) });
}

function numbered(sequence: number): { request_id: string; sequence: number } {
  return { request_id: randomUUID(), sequence };
}

/** Splits a turn into its `attempt` and the counted frames. */
function attemptOf(turn: Turn, request: { request_id: string }): [FrameOf<"attempt">, Frame[]] {
  const [attempt, ...frames] = turn.frames;
  must(attempt?.type === "attempt", "expected attempt before the turn's frames", attempt);
  must(attempt.request_id === request.request_id, "the attempt names another request", attempt);
  return [attempt, frames];
}

export const extensionRules: Rule[] = [
  {
    id: "ext-hello",
    title: "With ?ext=1, hello comes before the first pong",
    async run(probe) {
      await probe.observe(announcement);
    },
  },
  {
    id: "ext-replay",
    title: "A finished request, sent again on a new socket, replays the frames not yet seen",
    async run(probe) {
      const session = await open(probe, "resume");
      const request = { ...probe.search, ...numbered(1) };
      const [{ attempt_id }, frames] = attemptOf((await session.ask(request)).accepted(), request);
      session.wire.close();
      const count = Math.min(2, frames.length - 1);
      const next = await open(probe, "resume", session.id);
      const [again, replayed] = attemptOf(
        await next.ask({ ...request, seen: { attempt_id, count } }),
        request,
      );
      must(again.attempt_id === attempt_id, "the request ran a second time", again);
      must(again.from === count, `expected from ${count}`, again);
      const differing = replayed.find((frame, index) => !isDeepStrictEqual(frame, frames[count + index]));
      must(!differing, "the replay differs from the first delivery", differing);
    },
  },
  {
    id: "ext-reconnect",
    title: "A turn outlives its socket, and goes on from the count that the client gives",
    async run(probe) {
      const session = await open(probe, "resume");
      const request = { ...probe.search, ...numbered(1) };
      session.wire.send(request);
      const first = await session.until("attempt", ({ type }) => type === "attempt" || type === "error");
      must(first.type === "attempt", "expected attempt", first);
      const seenFrame = await session.until(
        "a frame",
        ({ type }) => !["ping", "pong", "notice"].includes(type),
      );
      session.wire.cut();
      const next = await open(probe, "resume", session.id);
      const turn = await next.ask({ ...request, seen: { attempt_id: first.attempt_id, count: 1 } });
      const [again, rest] = attemptOf(turn.accepted(), request);
      must(again.attempt_id === first.attempt_id, "the request ran a second time", again);
      must(again.from === 1, "expected from 1", again);
      must(!isDeepStrictEqual(rest[0], seenFrame), "a frame that was seen came again", rest[0]);
    },
  },
  {
    id: "ext-stale",
    title: "A request older than the session's last gets STALE, with its request_id",
    async run(probe) {
      const session = await open(probe, "resume");
      (await session.ask({ ...probe.search, ...numbered(5) })).accepted();
      const old = numbered(4);
      const error = (await session.ask({ ...probe.search, ...old })).refused("STALE");
      must(error.request_id === old.request_id, "the error must carry the request's id", error);
      must(error.last_sequence === 5, "expected last_sequence 5", error);
    },
  },
  {
    id: "ext-replaced",
    title: "A session's newer socket closes the older one with 4004",
    async run(probe) {
      const older = await open(probe, "resume");
      await open(probe, "resume", older.id);
      try {
        await older.until("the older socket to close", () => false);
      } catch (error) {
        if (!(error instanceof Closed && error.code === CloseCode.REPLACED)) throw error;
      }
    },
  },
  {
    id: "ext-cancel",
    title: "A request that was cancelled before it arrived never runs",
    async run(probe) {
      const session = await open(probe, "cancel");
      const request = numbered(1);
      (await session.ask({ type: "cancel", ...request })).refused("CANCELLED");
      (await session.ask({ ...probe.search, ...request })).refused("CANCELLED");
    },
  },
  {
    id: "ext-clear-platform",
    title: "clear_platform gets platform_resolved with null ids",
    async run(probe) {
      const session = await open(probe, "clear_platform");
      const resolved = (await session.ask({ type: "clear_platform", ...probe.site })).get(
        "platform_resolved",
      );
      must(resolved.platform_id === null, "platform_id must be null", resolved);
    },
  },
];
