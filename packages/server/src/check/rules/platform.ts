import { must, skipUnless } from "../finding.js";
import type { Probe, Rule } from "../probe.js";
import { answerAll } from "../quiz.js";
import type { Session } from "../session.js";
import type { Turn } from "../turn.js";
import { productQuiz } from "./product.js";

function knownPlatform(probe: Probe): { make: string; model: string } {
  skipUnless(probe.options.platform, "needs --make and --model");
  return probe.options.platform;
}

/** Resolves the platform, choosing the first interface if asked, and gives the turn that resolves it. */
async function resolve(probe: Probe, session: Session, sku?: string): Promise<Turn> {
  const named = { ...probe.site, ...knownPlatform(probe) };
  const handoff = sku === undefined ? null : { handoff_target: "product_discovery", sku };
  let turn = await session.ask({ type: "resolve_platform", ...named, ...handoff }, handoff !== null);
  if (turn.last?.type === "interface_clarification") {
    const { archetype_id, options } = turn.last;
    must(options[0], "the clarification has no options", turn.last);
    const selection = { archetype_id, selected_interface_ids: [options[0].id] };
    turn = await session.ask({ type: "select_interfaces", ...named, ...selection }, handoff !== null);
  }
  const resolved = turn.get("platform_resolved");
  must(resolved.platform_id != null, "the platform of --make and --model was not resolved", resolved);
  return turn;
}

export const platformRules: Rule[] = [
  {
    id: "platform-unknown",
    title: "An unknown platform resolves to null ids",
    async run(probe) {
      const request = { type: "resolve_platform", ...probe.site, make: "Qxzvjw", model: "Wjvzxq" };
      const turn = await (await probe.open()).ask(request);
      skipUnless(
        !turn.find("interface_clarification"),
        "the server asks about a platform that it does not know",
      );
      const resolved = turn.get("platform_resolved");
      must(
        resolved.platform_id === null && resolved.archetype_id === null,
        "both ids must be null",
        resolved,
      );
    },
  },
  {
    id: "platform",
    title: "A known platform resolves, after a clarification if need be",
    async run(probe) {
      knownPlatform(probe);
      await resolve(probe, await probe.open());
    },
  },
  {
    id: "platform-handoff",
    title: "A handoff goes on to the product's discovery in the same turn",
    async run(probe) {
      knownPlatform(probe);
      const { sku } = await probe.observe(productQuiz);
      const session = await probe.open();
      (await answerAll(session, await resolve(probe, session, sku))).result.get("fit_evaluation");
    },
  },
];
