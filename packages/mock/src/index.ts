import { ensureWebSocketGlobal } from "./web-socket-global.js";

// A setup file may call msw's listen() before any test has made a shop.
ensureWebSocketGlobal();

export {
  buildProduct,
  buildQuestion,
  type FitTurnFields,
  frames,
  type QuestionFields,
  type SearchTurnFields,
} from "./builders.js";
export { createMockShop } from "./create-mock-shop.js";
export type * from "./types.js";
