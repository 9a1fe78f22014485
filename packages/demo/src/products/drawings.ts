import {
  Backpack,
  Bike,
  BookOpen,
  Camera,
  CarFront,
  createLucideIcon,
  Drill,
  Droplets,
  Dumbbell,
  Flashlight,
  Footprints,
  Gem,
  Gift,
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

const drawing = (name: string, ...paths: string[]): LucideIcon =>
  createLucideIcon(
    name,
    paths.map((d) => ["path", { d, key: d }]),
  );

const Jacket = drawing(
  "jacket",
  "M9 3.5 5.6 5a2.5 2.5 0 0 0-1.4 1.9L2.5 18l3 .5L7 10v11h10V10l1.5 8.5 3-.5-1.7-11.1A2.5 2.5 0 0 0 18.4 5L15 3.5z",
  "M9 3.5C9 1.5 15 1.5 15 3.5L12 7z",
  "M12 7v14M9 15v2.5M15 15v2.5",
);
const Trousers = drawing("trousers", "M7 2.5h10l1.8 19h-4.6L12 10 9.8 21.5H5.2z", "M6.8 5h10.4M12 5v2.5");

const DRAWINGS: [words: string, icon: LucideIcon][] = [
  ["shoe sneaker runner trainer boot sandal racer footwear", SportShoe],
  ["sock insole gaiter", Footprints],
  ["jacket hoodie sweatshirt pullover coat", Jacket],
  ["shirt tee top tank jersey apparel clothing", Shirt],
  ["pant trouser jean legging short", Trousers],
  ["gift voucher", Gift],
  ["bag backpack pack duffle tote rucksack messenger", Backpack],
  ["watch watche", Watch],
  ["bottle flask hydration", Milk],
  ["flashlight headlamp torch", Flashlight],
  ["sunglasse glasse goggle", Glasses],
  ["bike bicycle cycling wheel saddle", Bike],
  ["camera", Camera],
  ["phone", Smartphone],
  ["headphone earbud", Headphones],
  ["wrench tool", Wrench],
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

/** In English the last noun of a name says what the thing is: a "camera bag" is a bag. */
export function iconFor(text: string): LucideIcon | undefined {
  const words = text.toLowerCase().split(/[^a-z]+/);
  return words.map((word) => iconByWord.get(word.replace(/s$/, ""))).findLast(Boolean);
}
