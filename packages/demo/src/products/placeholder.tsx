import type { ReactNode } from "react";
import { iconFor } from "./drawings.js";

const TINTS = 8;

function initials(name: string): string {
  const letters = name.match(/(?<![\p{L}\p{N}])[\p{L}\p{N}]/gu) ?? [];
  return letters.slice(0, 2).join("").toUpperCase();
}

/** Stands in for a missing image: a drawing if its kinds or its name suggest one, else a monogram. */
export function Placeholder({ name, kinds = [] }: { name: string; kinds?: string[] | null }): ReactNode {
  const hash = [...name].reduce((sum, letter) => (sum * 31 + (letter.codePointAt(0) ?? 0)) % 9973, 7);
  const Icon = [...(kinds ?? []), name].map(iconFor).find(Boolean);
  return (
    <div className="placeholder" data-tint={hash % TINTS} aria-hidden="true">
      {kinds && (Icon ? <Icon strokeWidth={0.6} /> : <span data-initials={initials(name)} />)}
    </div>
  );
}
