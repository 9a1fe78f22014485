import * as requests from "../requests.js";
import type { Definitions } from "./definition.js";

const resumption = {
  request_id: "Extension. Names the request, so that sending it again never runs it twice.",
  sequence: "Extension. Rises with each new request of the session; a resent request keeps its number.",
  seen: "Extension. On a resent request: the frames that the client already has.",
};
const common = {
  website_code:
    "The shop. Needed until the session is bound to one; after that it must be the same or absent.",
  current_page: "The URL or path of the page that the shopper is on.",
  ...resumption,
};
const target = {
  sku: "Names a product, where `current_page` is absent or unknown.",
  category_url: "Names a category by its URL, where neither `current_page` nor `sku` names a page.",
  category_id: "Names a category by its id. It is tried last.",
};
const handoff = {
  handoff_target: "The discovery to begin, in the same turn, once the platform is known.",
  sku: "The product to hand off to. It wins over `current_page`.",
  category_url: "The category to hand off to.",
  category_id: "The category to hand off to, by its id.",
};
const answer = {
  question_id: "The `id` of the question.",
  answer_id: "The `id` of the chosen answer.",
  answer_text: "The chosen answer's text. The id alone decides.",
};
const discoveryAnswers = "Answers to use, by question id.";

/** The frames that a client sends, but for `ping` and `pong`. */
export const requestDefinitions: Definitions = {
  QueryRequest: {
    schema: requests.QueryRequest,
    description: "Searches the catalog in the shopper's own words.",
    fields: {
      ...common,
      content: "What the shopper typed.",
      conversation_id: "Continues that conversation. Absent or unknown, a new one begins.",
      metadata: "The shop's own data for the search agent.",
    },
  },
  StartRequest: {
    schema: requests.StartRequest,
    description: "Begins the discovery of a category page or a product page.",
    fields: {
      ...common,
      ...target,
      first_answer: "The answer to a first question that the page itself showed.",
    },
  },
  AnswerRequest: {
    schema: requests.AnswerRequest,
    description: "Answers the question that the active discovery is waiting on.",
    fields: { ...common, ...answer },
  },
  ResumeRequest: {
    schema: requests.ResumeRequest,
    description: "Sets a discovery's answers. Fewer answers than before go back, and none start over.",
    fields: { ...common, ...target, answered_intents: "The answers so far, by question id." },
  },
  GetRecommendationsRequest: {
    schema: requests.GetRecommendationsRequest,
    description: "Skips a category's remaining questions and asks for its recommendations.",
    fields: { ...common, ...target, discovery_answers: discoveryAnswers },
  },
  EvaluateFitRequest: {
    schema: requests.EvaluateFitRequest,
    description: "Asks how well a product fits, with no further questions.",
    fields: { ...common, sku: "The product to evaluate.", discovery_answers: discoveryAnswers },
  },
  ResolvePlatformRequest: {
    schema: requests.ResolvePlatformRequest,
    description:
      "Identifies the shopper's platform: the vehicle or device that products must be compatible with.",
    fields: { ...common, ...handoff, make: "Who made the platform.", model: "The platform's model name." },
  },
  SelectInterfacesRequest: {
    schema: requests.SelectInterfacesRequest,
    description: "Answers an `interface_clarification`.",
    fields: {
      ...common,
      ...handoff,
      selected_interface_ids: "The `id` of each option that the platform has.",
      archetype_id: "Copied from the clarification.",
      make: "Copied from the clarification.",
      model: "Copied from the clarification.",
      handoff_target: "Rarely needed: the session remembers the handoff of the `resolve_platform`.",
    },
  },
  ClearPlatformRequest: {
    schema: requests.ClearPlatformRequest,
    extension: true,
    description: "Makes the session forget its platform. The reply is `platform_resolved` with null ids.",
    fields: common,
  },
  AuthRequest: {
    schema: requests.AuthRequest,
    extension: true,
    description: "Identifies the shopper, or replaces a token that is about to expire.",
    fields: { token: "A credential that the shop issued, such as a JWT." },
  },
  CancelRequest: {
    schema: requests.CancelRequest,
    extension: true,
    description: "Stops a request. It may be sent during a turn.",
    fields: {
      request_id: "The request to stop.",
      sequence: "That request's `sequence`.",
      seen: "The frames of that request that the client already has.",
    },
  },
};

const [numericId, textId] = requests.StartRequest.shape.category_id.def.innerType.def.innerType.def.options;

/** Unnamed, each use of these would become a class of its own: `CategoryId1`, `CategoryId2` and so on. */
export const scalarDefinitions: Definitions = {
  NumericCategoryId: { schema: numericId, description: "A category's id." },
  TextCategoryId: { schema: textId, description: "A category's id, written as text." },
};

/** The objects inside requests. */
export const requestPartDefinitions: Definitions = {
  FirstAnswer: {
    schema: requests.FirstAnswer,
    description: "An answer to a first question.",
    fields: answer,
  },
  GivenAnswer: {
    schema: requests.GivenAnswer,
    description: "An answer, in a map whose key is the question's id.",
    fields: answer,
  },
  Seen: {
    schema: requests.Seen,
    description: "How far a client got through an attempt.",
    fields: {
      attempt_id: "From the last `attempt` frame of this request.",
      count: "How many counted frames of that attempt have arrived, over all sockets.",
    },
  },
};
