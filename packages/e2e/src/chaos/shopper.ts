import { type AislewireClient, createClient, type DiscoveryFlow, type PlatformFlow } from "@aislewire/client";
import { WEBSITE } from "./audited-server.js";
import { type Random, seeded } from "./random.js";

const PAGES = [
  "/running-shoes/",
  "/jackets/",
  "/camera-mounts/",
  "/gift-cards/",
  "/products/trail-runner-pro/",
];
const MODELS = ["X-2000", "X-1000"];

/** Everything that a shopper was shown, a line a turn. It is the same on every run of a seed, unless a turn went wrong. */
export interface Visit {
  turns: string[];
  restarts: number;
}

/** Streams a search. Its words differ from run to run, so they are checked here and left out of the visit. */
async function search(client: AislewireClient, random: Random, visit: Visit, stall: boolean): Promise<void> {
  const length = 1 + random.below(20);
  const flow = client.search(`query ${visit.turns.length}`, { metadata: { tokens: length, stall } });
  let tokens: string[] = [];
  let others: object[] = [];
  for await (const frame of flow) {
    if (frame.type === "restarted") {
      visit.restarts++;
      [tokens, others] = [[], []];
    } else if (frame.type === "token") tokens.push(frame.content);
    else if (frame.type !== "answer") others.push(frame);
    if (stall && tokens.length === length) break;
  }
  const run = tokens[0]?.slice(0, 8);
  const expected = Array.from({ length }, (_, index) => `${run}:${index} `).join("");
  const whole = tokens.join("") === expected && (stall || (await flow.result).answer === expected);
  visit.turns.push(whole ? JSON.stringify(others) : `broken stream: ${tokens.join("")}`);
}

/** Answers at random, and now and then goes back or finishes early. */
async function quiz(flow: DiscoveryFlow | PlatformFlow, random: Random, visit: Visit): Promise<void> {
  let frames: object[] = [];
  const endTurn = (): void => {
    visit.turns.push(JSON.stringify(frames, (key, value) => (key === "session_id" ? undefined : value)));
    frames = [];
  };
  for await (const frame of flow) {
    if (frame.type === "restarted") {
      visit.restarts++;
      frames = [];
      continue;
    }
    frames.push(frame);
    if (frame.type === "interface_clarification" && "selectInterfaces" in flow) {
      endTurn();
      flow.selectInterfaces([random.pick(frame.options).id]);
    } else if (frame.type === "question") {
      endTurn();
      const choice = flow.getSnapshot().answers.length > 0 ? random.next() : 1;
      if (choice < 0.2) flow.back();
      else if (choice < 0.3) flow.finish();
      else flow.answer(random.pick(frame.question.answers).id);
    }
  }
  await flow.result;
  endTurn();
}

/** Shops with the real client, on its default settings, until it has had this many turns. */
export async function shop(url: string, seed: number, turns: number, signal: AbortSignal): Promise<Visit> {
  const random = seeded(seed);
  const client = createClient({ url, websiteCode: WEBSITE });
  const visit: Visit = { turns: [], restarts: 0 };
  const giveUp = (): void => client.close();
  signal.addEventListener("abort", giveUp);
  try {
    while (visit.turns.length < turns - 1) {
      const choice = random.next();
      if (choice < 0.5) await search(client, random, visit, choice < 0.07);
      else if (choice < 0.75) await quiz(client.discover({ currentPage: random.pick(PAGES) }), random, visit);
      else if (choice < 0.9) {
        const handoff = random.next() < 0.5 ? undefined : { sku: "ACC-MOUNT-01" };
        await quiz(
          client.resolvePlatform({ make: "Acme", model: random.pick(MODELS), handoff }),
          random,
          visit,
        );
      } else {
        const answers = [{ questionId: 1, answerId: 10 }];
        visit.turns.push(JSON.stringify(await client.evaluateFit({ sku: "RUN-TRAIL-01", answers }).result));
      }
    }
    // Its audit covers every turn before it.
    await search(client, random, visit, false);
  } catch (error) {
    visit.turns.push(signal.aborted ? "hung" : `failed: ${error}`);
  } finally {
    signal.removeEventListener("abort", giveUp);
    client.close();
  }
  return visit;
}
