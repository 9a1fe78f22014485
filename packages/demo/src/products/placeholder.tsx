import {
  Backpack,
  Bike,
  BookOpen,
  Camera,
  CarFront,
  Drill,
  Droplets,
  Dumbbell,
  Flashlight,
  Footprints,
  Gem,
  Glasses,
  Headphones,
  type LucideIcon,
  Milk,
  Shirt,
  Smartphone,
  Sofa,
  SportShoe,
  Sprout,
  Tent,
  Watch,
  Wrench,
} from "lucide-react";
import type { ReactNode } from "react";

const DRAWINGS: [words: string, icon: LucideIcon][] = [
  ["shoe sneaker runner trainer boot sandal racer footwear", SportShoe],
  ["sock insole gaiter", Footprints],
  ["jacket shirt tee hoodie sweatshirt top tank pullover jersey coat shell apparel clothing", Shirt],
  ["bag backpack pack duffle tote rucksack messenger", Backpack],
  ["watch watche", Watch],
  ["bottle flask hydration", Milk],
  ["light headlamp lamp torch", Flashlight],
  ["sunglasse glasse goggle", Glasses],
  ["bike bicycle cycling wheel saddle", Bike],
  ["camera len", Camera],
  ["phone", Smartphone],
  ["headphone earbud", Headphones],
  ["mount wrench tool adapter bracket clamp", Wrench],
  ["drill saw", Drill],
  ["exhaust car downpipe", CarFront],
  ["fitness gym weight", Dumbbell],
  ["tent camping", Tent],
  ["plant seed grow garden", Sprout],
  ["oil faucet shower", Droplets],
  ["sofa chair furniture", Sofa],
  ["ring necklace jewelry", Gem],
  ["book", BookOpen],
];
const iconByWord = new Map(DRAWINGS.flatMap(([words, icon]) => words.split(" ").map((word) => [word, icon])));
const TINTS = 8;

/** In English the last noun of a name says what the thing is: a "bike light" is a light. */
function iconFor(text: string): LucideIcon | undefined {
  const words = text.toLowerCase().split(/[^a-z]+/);
  return words.map((word) => iconByWord.get(word.replace(/s$/, ""))).findLast(Boolean);
}

function initials(name: string): string {
  const letters = name.match(/(?<![\p{L}\p{N}])[\p{L}\p{N}]/gu) ?? [];
  return letters.slice(0, 2).join("").toUpperCase();
}

/** Stands in for a missing image: a drawing if the name or the hint suggests one, else a monogram. */
export function Placeholder({ name, hint = "" }: { name: string; hint?: string }): ReactNode {
  const hash = [...name].reduce((sum, letter) => (sum * 31 + (letter.codePointAt(0) ?? 0)) % 9973, 7);
  const Icon = iconFor(name) ?? iconFor(hint);
  return (
    <div className="placeholder" data-tint={hash % TINTS} data-shape={hash % 3} aria-hidden="true">
      {Icon ? <Icon strokeWidth={0.8} /> : <span data-initials={initials(name)} />}
    </div>
  );
}
