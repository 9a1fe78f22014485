import type { NativeProductType, NativeQuestion } from "../catalog/readers/native/questions-schema.js";

type Answer = NativeQuestion["answers"][number];

function having(
  id: number,
  answer: string,
  code: string,
  value: string | string[],
  more?: Partial<Answer>,
): Answer {
  return { id, answer, rule: { attributes: { [code]: value } }, ...more };
}

function any(id: number): Answer {
  return { id, answer: "No preference" };
}

function budget(id: number, low: number, high: number): NativeQuestion {
  return {
    id,
    question: "How much would you like to spend?",
    summary: "Budget",
    next: "end",
    answers: [
      { id: id * 10, answer: `Under $${low}`, rule: { price: { max: low } } },
      { id: id * 10 + 1, answer: `Under $${high}`, rule: { price: { max: high } } },
      any(id * 10 + 2),
    ],
  };
}

const runningShoes: NativeQuestion[] = [
  {
    id: 1,
    question: "Where will you do most of your running?",
    summary: "Surface",
    weight: 3,
    answers: [
      having(10, "Trail running", "surface", "Trail", {
        explanation: "Mud, roots and rock",
        examples: "Hills, woods, coast paths",
        reason: "Made for trails",
        next: 2,
      }),
      having(11, "Road running", "surface", "Road", {
        explanation: "Pavement and treadmills",
        reason: "Made for roads",
        next: 4,
      }),
      having(12, "Track and racing", "surface", "Track", {
        explanation: "Intervals and race days",
        reason: "Made for speed",
        next: 6,
      }),
    ],
  },
  {
    id: 2,
    question: "How light should each shoe be?",
    summary: "Weight",
    answers: [
      {
        id: 25,
        answer: "Under 300g",
        explanation: "Nimble and quick",
        rule: { attributes: { weight: { max: 300 } } },
      },
      {
        id: 26,
        answer: "300g or more",
        explanation: "More shoe between you and the ground",
        rule: { attributes: { weight: { min: 300 } } },
      },
      any(27),
    ],
  },
  {
    id: 3,
    question: "Do you need them to keep water out?",
    summary: "Waterproofing",
    next: "end",
    answers: [
      having(30, "Yes, waterproof", "waterproof", "Yes", { reason: "Waterproof" }),
      having(31, "No, quick to dry", "waterproof", "No", { reason: "Has no membrane to hold water in" }),
      any(32),
    ],
  },
  {
    id: 4,
    question: "Do your feet need extra support?",
    summary: "Support",
    weight: 2,
    answers: [
      having(40, "Yes, stability", "support", "Stability", {
        examples: "Flat feet, ankles that roll inward",
        reason: "Supports the arch",
      }),
      having(41, "No, neutral", "support", "Neutral", { reason: "Lets the foot move naturally" }),
      { id: 42, answer: "Not sure" },
    ],
  },
  {
    id: 5,
    question: "How should they feel underfoot?",
    summary: "Cushioning",
    next: "end",
    answers: [
      having(50, "Soft and deep", "cushioning", "Maximum"),
      having(51, "Balanced", "cushioning", "Medium"),
      having(52, "Close to the ground", "cushioning", "Minimal"),
      any(53),
    ],
  },
  budget(6, 120, 250),
];

const hikingBoots: NativeQuestion[] = [
  {
    id: 11,
    question: "What ground will you cover?",
    summary: "Terrain",
    weight: 3,
    answers: [
      having(110, "Paths and lanes", "terrain", "Paths"),
      having(111, "Hills and moors", "terrain", "Hills"),
      having(112, "Mountains", "terrain", "Mountains", { examples: "Scree, ridges, snow", next: 13 }),
    ],
  },
  {
    id: 12,
    question: "What weather do you expect?",
    summary: "Weather",
    weight: 2,
    answers: [
      having(120, "Often wet", "waterproof", "Yes", { reason: "Waterproof" }),
      having(121, "Hot and dry", "waterproof", "No", { reason: "Has no membrane to trap heat" }),
      any(122),
    ],
  },
  {
    id: 13,
    question: "Would you like ankle support?",
    summary: "Cut",
    answers: [
      having(130, "Yes, a boot", "cut", ["Mid", "High"], { reason: "Covers the ankle" }),
      having(131, "No, a shoe", "cut", "Low", { reason: "Leaves the ankle free" }),
      any(132),
    ],
  },
];

const shoes: NativeQuestion[] = [
  {
    id: 15,
    question: "What are the shoes for?",
    summary: "Activity",
    weight: 3,
    answers: [
      { id: 150, answer: "Running", rule: { category: 2 } },
      { id: 151, answer: "Hiking", rule: { category: 3 } },
    ],
  },
  budget(16, 100, 160),
];

const jackets: NativeQuestion[] = [
  {
    id: 21,
    question: "What should the jacket keep out?",
    summary: "Weather",
    weight: 3,
    answers: [
      having(210, "Rain", "protection", "Rain", { reason: "Keeps rain out" }),
      having(211, "Cold", "protection", "Cold", { reason: "Keeps you warm" }),
      having(212, "Wind", "protection", "Wind", { reason: "Blocks the wind" }),
    ],
  },
  {
    id: 22,
    question: "What will you be doing in it?",
    summary: "Activity",
    weight: 2,
    answers: [
      having(220, "Running", "activity", "Running", { next: 24 }),
      having(221, "Hiking", "activity", "Hiking"),
      having(222, "Climbing", "activity", "Climbing", { next: 24 }),
      having(223, "Getting around town", "activity", "Everyday"),
    ],
  },
  { ...budget(23, 150, 250), next: 24 },
  {
    id: 24,
    question: "Which size do you wear?",
    summary: "Size",
    answers: [
      ...["S", "M", "L", "XL"].map((size, index) => having(240 + index, size, "size", size)),
      any(244),
    ],
  },
];

const backpacks: NativeQuestion[] = [
  {
    id: 31,
    question: "What is the pack for?",
    summary: "Activity",
    weight: 3,
    answers: [
      having(310, "Running", "activity", "Running", { next: "end" }),
      having(311, "Hiking", "activity", "Hiking", { next: 32 }),
      having(312, "Work and travel", "activity", "Everyday", { next: 33 }),
    ],
  },
  {
    id: 32,
    question: "How long are your trips?",
    summary: "Trip length",
    weight: 2,
    next: "end",
    answers: [
      { id: 320, answer: "A day", rule: { attributes: { capacity: { max: 35 } } } },
      { id: 321, answer: "Several nights", rule: { attributes: { capacity: { min: 35 } } } },
    ],
  },
  {
    id: 33,
    question: "Will you carry a laptop?",
    summary: "Laptop",
    answers: [
      having(330, "Yes", "features", "Laptop sleeve", { reason: "Has a laptop sleeve" }),
      { id: 331, answer: "No" },
    ],
  },
];

const cameraMounts: NativeQuestion[] = [
  {
    id: 41,
    question: "Where should the camera go?",
    summary: "Position",
    weight: 3,
    answers: [
      having(410, "On my bike", "attaches_to", "Bike"),
      having(411, "On my helmet", "attaches_to", "Helmet"),
      having(412, "On my chest or pack", "attaches_to", "Body"),
      having(413, "On the ground", "attaches_to", "Ground"),
    ],
  },
  budget(42, 40, 60),
];

const bikeRacks: NativeQuestion[] = [
  {
    id: 51,
    question: "How much will you carry?",
    summary: "Load",
    answers: [
      { id: 510, answer: "A few things" },
      { id: 511, answer: "A week's shopping", rule: { attributes: { max_load: { min: 15 } } } },
      { id: 512, answer: "Camping gear", rule: { attributes: { max_load: { min: 25 } } } },
    ],
  },
];

/** Socks have a type with no questions, and gift cards have no type. */
export const productTypes: NativeProductType[] = [
  { id: 1, name: "Running shoes", categories: 2, questions: runningShoes },
  { id: 2, name: "Hiking boots", categories: 3, questions: hikingBoots },
  { id: 3, name: "Shoes", categories: 1, questions: shoes },
  { id: 4, name: "Jackets", categories: 4, questions: jackets },
  { id: 5, name: "Backpacks", categories: 5, questions: backpacks },
  { id: 6, name: "Camera mounts", categories: 6, questions: cameraMounts },
  { id: 7, name: "Bike racks", categories: 8, questions: bikeRacks },
  { id: 8, name: "Socks", categories: 7 },
];
