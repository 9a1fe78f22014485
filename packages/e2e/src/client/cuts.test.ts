import fc from "fast-check";
import { expect, test } from "vitest";
import WebSocket from "ws";
import { builtInAgents } from "../../../server/src/agents/built-in.js";
import { collect, play, realShop, SHOE, SHOES } from "./real-shop.js";

/** Sockets that die in place of carrying the frames with these numbers, counted over both directions. */
function cutting(cuts: number[]) {
  const wire = { frames: 0, cut: 0 };
  class Socket extends WebSocket {
    dead = false;
    passes() {
      if (!this.dead && cuts.includes(wire.frames++)) {
        this.dead = true;
        wire.cut++;
        this.terminate();
      }
      return !this.dead;
    }
    send(text) {
      if (this.passes()) super.send(text);
    }
    emit(event, ...rest) {
      return (event !== "message" || this.passes()) && super.emit(event, ...rest);
    }
  }
  return { wire, Socket };
}

const mount = { sku: "ACC-MOUNT-01" };
const flows = {
  search: (client) => client.search("waterproof trail shoes"),
  category: (client) => client.discover({ currentPage: SHOES }),
  product: (client) => client.discover({ currentPage: SHOE }),
  fit: (client) => client.evaluateFit({ sku: "RUN-TRAIL-01", answers: [{ questionId: 1, answerId: 11 }] }),
  platform: (client) => client.resolvePlatform({ make: "Acme", model: "X-2000", handoff: mount }),
};

async function auditedShop() {
  const runs = new Map<string, string[]>();
  const agents = Object.entries(builtInAgents({})).map(([name, agent]) => [
    name,
    (request, context) => {
      runs.set(context.sessionId, [...(runs.get(context.sessionId) ?? []), `${name} ${request.type}`]);
      return agent(request, context);
    },
  ]);
  const shop = await realShop({ agents: Object.fromEntries(agents) });
  return async (begin, cuts: number[]) => {
    const { wire, Socket } = cutting(cuts);
    const events = [];
    const client = shop.client({ WebSocket: Socket, onFunnelEvent: (event) => events.push(event) });
    const flow = begin(client);
    const frames = await ("answer" in flow ? play(flow) : collect(flow));
    const seen = JSON.stringify({
      frames,
      events,
      result: await flow.result,
      runs: runs.get(client.sessionId),
    });
    client.close();
    const conversationId = client.conversation.getSnapshot().id ?? "none";
    return {
      wire,
      seen: JSON.parse(
        seen.replaceAll(client.sessionId, "session").replaceAll(conversationId, "conversation"),
      ),
    };
  };
}

test.each(Object.entries(flows))(
  "the %s flow, cut at any one frame, gives the same output and runs each agent once",
  async (_, begin) => {
    const run = await auditedShop();
    const uncut = await run(begin, []);
    expect(uncut.seen.frames.at(-1)).toEqual({ type: "done" });
    for (let at = 0; at < uncut.wire.frames; at++) {
      const { wire, seen } = await run(begin, [at]);
      expect(wire.cut).toBe(1);
      expect(seen, `cut at frame ${at}`).toEqual(uncut.seen);
    }
  },
);

test("so does any flow cut at any several, the recovery's own frames included", async () => {
  const run = await auditedShop();
  const uncut = new Map();
  for (const begin of Object.values(flows)) uncut.set(begin, (await run(begin, [])).seen);
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...uncut.keys()),
      fc.uniqueArray(fc.nat(45), { minLength: 2, maxLength: 9 }),
      async (begin, cuts) => {
        expect((await run(begin, cuts)).seen).toEqual(uncut.get(begin));
      },
    ),
    { seed: 3, numRuns: 80 },
  );
});
