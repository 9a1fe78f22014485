import * as connection from "../connection-frames.js";
import * as frames from "../server-frames.js";
import type { Definitions } from "./definition.js";

/** The frames that both sides send. */
export const heartbeatDefinitions: Definitions = {
  PingFrame: {
    schema: connection.PingFrame,
    description: "Keeps the socket open. A server replies with `pong`; a client replies with its own `ping`.",
  },
  PongFrame: { schema: connection.PongFrame, description: "The reply to a `ping`." },
};

const platformName = { make: "The platform's make.", model: "The platform's model." };

/** The frames that only a server sends. */
export const frameDefinitions: Definitions = {
  StatusFrame: {
    schema: frames.StatusFrame,
    description: "Reports progress. Only `no_product_type` ends the turn.",
    fields: {
      status:
        "Search: `thinking`, `searching`, `formatting`. Discovery: `questions_complete`, " +
        "`analyzing_preferences`, `finalizing`, `processing`, `no_product_type`. Others are valid.",
      message: "Text for the shopper.",
    },
  },
  DoneFrame: { schema: frames.DoneFrame, description: "Ends a turn that produced a result." },
  ErrorFrame: {
    schema: frames.ErrorFrame,
    description: "Ends a turn that failed, or refuses a request. The socket stays open.",
    fields: {
      content: "What went wrong, naming the field or the cause.",
      error_code: "A code for programs. Unknown codes are valid.",
      request_id: "Extension. The request that this error answers.",
      retryable: "Extension. True when the same request should be sent again later.",
      retry_after_ms: "Extension. How long to wait before that.",
      last_sequence: "Extension. With `STALE`: the sequence of the session's newest request.",
    },
  },
  SessionIdFrame: {
    schema: frames.SessionIdFrame,
    description: "Opens a search turn by naming the session.",
    fields: { session_id: "The session's id." },
  },
  ConversationIdFrame: {
    schema: frames.ConversationIdFrame,
    description: "Names the conversation that a search belongs to.",
    fields: { conversation_id: "Send it with the next `query` to follow up." },
  },
  TokenFrame: {
    schema: frames.TokenFrame,
    description: "The next piece of a search's answer.",
    fields: { content: "Text to append." },
  },
  AnswerFrame: {
    schema: frames.AnswerFrame,
    description: "A search's whole answer.",
    fields: { content: "The tokens, joined." },
  },
  ProductsFrame: {
    schema: frames.ProductsFrame,
    description: "The products that a search found.",
    fields: { content: "The best match comes first." },
  },
  RelatedProductsFrame: {
    schema: frames.RelatedProductsFrame,
    description: "Products related to a search's results. A discovery uses the same `type` with `products`.",
    fields: { content: "The related products." },
  },
  DiscoveryQuestionFrame: {
    schema: frames.DiscoveryQuestionFrame,
    description: "Offers to narrow a search with a category's questions. It does not end the turn.",
    fields: { content: "The category's first question." },
  },
  MetadataFrame: {
    schema: frames.MetadataFrame,
    description: "Says how a search was answered.",
    fields: { content: "Any object; its keys are the server's choice." },
  },
  QuestionFrame: {
    schema: frames.QuestionFrame,
    description: "Asks the shopper a question, and ends the turn.",
    fields: {
      question: "The question and its answers.",
      question_number: "Its place on this shopper's path, from 1.",
      is_last: "True when no answer leads to another question.",
      max_questions: "The most questions that this path can reach, for a progress bar.",
    },
  },
  ResumedFrame: {
    schema: frames.ResumedFrame,
    description: "Says which earlier answers a discovery goes on from. A question or the result follows.",
    fields: {
      answered_count: "How many answers were kept.",
      message: "Text for the shopper.",
      session_id: "The session's id.",
      invalidated_questions: "The ids of the questions whose answers were dropped.",
      reason: "Why they were dropped.",
      answered_intents: "The answers that were kept, by question id.",
    },
  },
  RecommendationsFrame: {
    schema: frames.RecommendationsFrame,
    description: "The result of a category's discovery. A search uses the same `type` with `content`.",
    fields: {
      products: "The best match comes first.",
      fallback_used: "True when no product met every answer, so that some were relaxed.",
      fallback_reason:
        "Why: `no_exact_match`, or with no products, `no_products` or `no_compatible_products`. Others are valid.",
      fallback_scope: "What was relaxed.",
      fallback_explanation: "The same, as text for the shopper.",
    },
  },
  FitEvaluationFrame: {
    schema: frames.FitEvaluationFrame,
    description: "The result of a product's discovery.",
    fields: {
      current_product: "The product that was evaluated.",
      fit_evaluation: "The verdict.",
      fit_explanation: "The verdict's reasons.",
      alternative: "Another product to consider.",
      fallback_reason: "`no_preferences` when there was nothing to judge the product by. Others are valid.",
    },
  },
  PlatformResolvedFrame: {
    schema: frames.PlatformResolvedFrame,
    description: "The outcome of a platform resolution. It ends the turn unless a handoff follows.",
    fields: {
      ...platformName,
      platform_id: "Null when the platform was not identified; no handoff follows then.",
      archetype_id: "The platform's family.",
    },
  },
  InterfaceClarificationFrame: {
    schema: frames.InterfaceClarificationFrame,
    description: "Asks which interfaces a platform has when only its family is known, and ends the turn.",
    fields: {
      ...platformName,
      archetype_id: "The family. Send it back in `select_interfaces`.",
      question: "Text for the shopper.",
      options: "The interfaces to choose from; several may apply.",
    },
  },
  HelloFrame: {
    schema: connection.HelloFrame,
    extension: true,
    description: "The first frame on a socket opened with `?ext=1`. It announces the extensions.",
    fields: {
      protocol_version: "The version of the extensions: 1.",
      features: "Any of `resume`, `cancel`, `notice`, `clear_platform` and `auth`. Ignore others.",
      limits: "Such as `max_frame_bytes`, `max_query_length` and `turn_timeout_ms`.",
      auth: "`none`, `optional` or `required`.",
    },
  },
  AttemptFrame: {
    schema: connection.AttemptFrame,
    extension: true,
    description: "Says which run of a request the next frames belong to.",
    fields: {
      request_id: "The request being answered.",
      attempt_id: "Random for each run. When it changes, drop the frames of the run before.",
      from: "The index, from 0, of the next counted frame in this attempt.",
    },
  },
  AuthenticatedFrame: {
    schema: connection.AuthenticatedFrame,
    extension: true,
    description: "Accepts an `auth`.",
    fields: {
      user_id: "Null on a server that does not authenticate.",
      expires_at: "When the token expires, in milliseconds since 1970.",
    },
  },
  NoticeFrame: {
    schema: connection.NoticeFrame,
    extension: true,
    description: "A message that the shop pushes. It belongs to no turn and is not replayed.",
    fields: { topic: "A name of the shop's choosing.", data: "Any JSON value." },
  },
};
