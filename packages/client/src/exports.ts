export type {
  AnswerOption,
  CriticalAttribute,
  DiscoveryMessage,
  FirstAnswer,
  FitEvaluationFrame,
  FollowUpQuestion,
  GivenAnswers,
  InterfaceClarificationFrame,
  InterfaceOption,
  NoticeFrame,
  PlatformMessage,
  ProductCard,
  Question,
  QuestionFrame,
  RecommendationsFrame,
  ReviewInsights,
  SearchMessage,
  Tag,
  VariantMatch,
} from "@aislewire/protocol";
export { AislewireError, type AislewireErrorCode } from "./error.js";
export type * from "./types/client.js";
export type * from "./types/discovery.js";
export type * from "./types/flow.js";
export type * from "./types/options.js";
export type * from "./types/platform.js";
export type * from "./types/search.js";
