import { BUSY_MESSAGE, isBusyError, MAX_QUERY_LENGTH } from "@aislewire/protocol";
import { must, should, skipUnless } from "../finding.js";
import type { Probe, Rule } from "../probe.js";
import { Turn } from "../turn.js";

const ORDER = [
  ...["session_id", "conversation_id", "token", "answer", "products"],
  ...["recommendations", "discovery_question", "metadata", "done"],
];

/** A turn this long was still running when the next request arrived. */
const SLOW_TURN_MS = 500;

function checkOrder(turn: Turn): Turn {
  turn.accepted();
  let previous = -1;
  for (const frame of turn.frames) {
    const place = ORDER.indexOf(frame.type);
    if (place === -1) continue;
    const inOrder = place > previous || (place === previous && frame.type === "token");
    must(inOrder, `${frame.type} came after ${ORDER[previous]}`, frame);
    must(
      frame.type !== "recommendations" || "content" in frame,
      "a search's recommendations need content",
      frame,
    );
    previous = place;
  }
  turn.get("answer");
  turn.get("done");
  return turn;
}

async function firstSearch(probe: Probe): Promise<Turn> {
  const turn = checkOrder(await (await probe.shared()).ask(probe.search));
  turn.get("session_id");
  turn.get("conversation_id");
  return turn;
}

export const searchRules: Rule[] = [
  {
    id: "search",
    title: "A query gets its ids, an answer and done, in the guide's order",
    async run(probe) {
      await probe.observe(firstSearch);
    },
  },
  {
    id: "search-tokens",
    title: "The tokens add up to the answer",
    async run(probe) {
      const turn = await probe.observe(firstSearch);
      const tokens = turn.all("token").map(({ content }) => content);
      const answer = turn.get("answer");
      should(tokens.length > 0, "no token came before the answer", answer);
      should(tokens.join("") === answer.content, "the text changes when the answer arrives", answer);
    },
  },
  {
    id: "conversation",
    title: "A follow-up query stays in its conversation",
    async run(probe) {
      await probe.observe(firstSearch);
      const session = await probe.open();
      const { conversation_id } = (await session.ask(probe.search)).get("conversation_id");
      const named = checkOrder(await session.ask({ ...probe.search, conversation_id })).find(
        "conversation_id",
      );
      must(!named || named.conversation_id === conversation_id, "the conversation's id changed", named);
    },
  },
  {
    id: "query-length",
    title: "A query of 2,000 characters is answered; an empty or longer one is refused",
    async run(probe) {
      await probe.observe(firstSearch);
      const session = await probe.shared();
      const long = "".padEnd(MAX_QUERY_LENGTH - 1, `${probe.options.query} `.replace(/[^ -~]/g, "x"));
      (await session.ask({ ...probe.search, content: "" })).refused();
      (await session.ask({ ...probe.search, content: `${long}xx` })).refused();
      (await session.ask({ ...probe.search, content: `${long}x` })).accepted();
    },
  },
  {
    id: "busy",
    title: "A request during a turn gets the busy error, and the turn goes on",
    async run(probe) {
      await probe.observe(firstSearch);
      const session = await probe.open();
      session.wire.send(probe.search);
      session.wire.send(probe.search);
      const sentAt = performance.now();
      const first = await session.readTurn();
      const wasSlow = performance.now() - sentAt > SLOW_TURN_MS;
      const error = first.find("error");
      must(
        !error || error.content === BUSY_MESSAGE,
        `the busy error's content must be "${BUSY_MESSAGE}"`,
        error,
      );
      if (!error) checkOrder(first);
      const second = await session.readTurn();
      if (error) checkOrder(new Turn([...first.frames.slice(0, -1), ...second.frames]));
      else if (!second.frames.some(isBusyError)) {
        checkOrder(second);
        should(!wasSlow, "the second request was queued, and not refused");
        // From outside, a queue cannot be told from a turn that ended before the next request was read.
        skipUnless(false, "both requests were answered, one after the other");
      }
    },
  },
];
