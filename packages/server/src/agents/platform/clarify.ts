import type { InterfaceClarificationFrame } from "@aislewire/protocol";
import type { Archetype, Platform } from "../../catalog/fitment.js";
import { type Phrases, say } from "../../phrases/index.js";
import type { Entry, PlatformIndex } from "./platform-index.js";

/** The most variants that one clarification lists. */
const MAX_OPTIONS = 200;

/** The make and model that a clarification carries. `select_interfaces` sends them back. */
export interface Named {
  make: string;
  model: string;
}

/** The model with its variant. */
export function fullModel({ model, variant }: Platform): string {
  return variant ? `${model} ${variant}` : model;
}

function yearsOf({ yearFrom, yearTo }: Platform, phrases: Phrases): string | null {
  if (yearFrom === null) return yearTo === null ? null : say(phrases, "yearsUntil", { year: yearTo });
  if (yearTo === null) return say(phrases, "yearsFrom", { year: yearFrom });
  return yearFrom === yearTo ? String(yearFrom) : `${yearFrom}–${yearTo}`;
}

export function askInterfaces(
  index: PlatformIndex,
  archetype: Archetype,
  { make, model }: Named,
  phrases: Phrases,
): InterfaceClarificationFrame {
  return {
    type: "interface_clarification",
    archetype_id: archetype.id,
    question: say(phrases, "whichInterfaces", { make, model }),
    options: archetype.interfaceIds.flatMap((id) => index.interfaces.get(id) ?? []),
    make,
    model,
  };
}

const collator = new Intl.Collator("en", { numeric: true });

/** Offers platforms as the options, since the guide has no other way to ask. */
export function askVariant(
  entries: readonly Entry[],
  { make, model }: Named,
  phrases: Phrases,
): InterfaceClarificationFrame {
  const severalMakes = entries.some((entry) => entry.make !== entries[0]?.make);
  const options = entries.slice(0, MAX_OPTIONS).map(({ platform, optionId }) => {
    const years = yearsOf(platform, phrases);
    const name = severalMakes ? `${platform.make} ` : "";
    const label = `${name}${fullModel(platform)}${years ? `, ${years}` : ""}`;
    return { id: optionId, label, description: null };
  });
  return {
    type: "interface_clarification",
    archetype_id: entries[0]?.platform.archetypeId ?? 0,
    question: say(phrases, entries.length > MAX_OPTIONS ? "tooManyVariants" : "whichVariant", {
      make,
      model,
    }),
    options: options.sort((a, b) => collator.compare(a.label, b.label)),
    make,
    model,
  };
}
