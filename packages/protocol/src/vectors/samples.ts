// A fictional shop for coffee gear, which the vectors share.
export const website_code = "https://brew.example/";

export const grinder = {
  id: 701,
  sku: "GR-BURR-64",
  name: "Flatburr 64",
  display_name: "Flatburr 64 Grinder",
  product_line: "Flatburr",
  critical_attributes: [{ code: "burr", name: "Burr size", value: "64 mm" }],
  price: 329,
  url: "/grinders/flatburr-64",
  variant_match: { sku: "GR-BURR-64-W", options: { Colour: "White" }, price: 339.5, in_stock: true },
  review_insights: { average_rating: 4.4, review_count: 58, summary: "Rated 4.4 of 5.", likes: ["Quiet"] },
};

export const recommended = {
  ...grinder,
  score: 0.91,
  match_reasons: ["Grinds fine enough for espresso"],
  tag: { value: "Recommended", type: "recommended" },
  benefits: ["Stepless adjustment"],
  use_cases: [{ name: "Espresso", score: 0.9 }],
  why: "It grinds for espresso and is within your budget.",
};

export const handMill = { id: 702, sku: "GR-HAND-38", name: "Pocket Mill", price: null };

export const brewQuestion = {
  id: 31,
  question: "How do you brew?",
  summary: "Method",
  answers: [
    {
      id: 311,
      answer: "Espresso",
      explanation: "Needs a very fine grind",
      examples: "Lever and pump machines",
    },
    { id: 312, answer: "Filter", explanation: null, examples: null },
  ],
};

export const cupsQuestion = {
  id: 32,
  question: "How many cups a day?",
  summary: null,
  sort_order: 2,
  answers: [
    { id: 321, answer: "One or two", explanation: null, examples: null },
    { id: 322, answer: "More", explanation: null, examples: null },
  ],
};

export const recommendations = {
  type: "recommendations",
  products: [recommended],
  fallback_used: false,
  fallback_reason: null,
  fallback_scope: null,
  fallback_explanation: null,
};

export const fitEvaluation = {
  type: "fit_evaluation",
  current_product: { ...handMill, tags: [{ value: "Poor Fit", type: "warning" }] },
  fit_evaluation: { is_good_fit: false, fit_score: 0.25, fit_threshold: 0.6 },
  fit_explanation: { why_good_fit: null, why_not_good_fit: "It does not grind fine enough for espresso." },
  alternative: {
    ...grinder,
    score: 0.91,
    why_better_for_you: ["Grinds fine enough for espresso"],
    tags: [{ value: "Top Pick", type: "recommended" }],
  },
  fallback_reason: null,
};

export const clarification = {
  type: "interface_clarification",
  archetype_id: 7,
  question: "Which basket does your Vapore Nove take?",
  options: [
    { id: 71, label: "54 mm", description: "Measured across the inside of the basket" },
    { id: 72, label: "58 mm", description: null },
  ],
  make: "Vapore",
  model: "Nove",
};

export const hello = {
  type: "hello",
  protocol_version: 1,
  features: ["resume", "cancel", "notice", "clear_platform"],
  limits: { max_frame_bytes: 65536, max_query_length: 2000, turn_timeout_ms: 120000 },
  auth: "none",
};
