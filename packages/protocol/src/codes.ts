/** The version of the extensions that `hello` announces. */
export const PROTOCOL_VERSION = 1;

/** The guide's busy error has no code, so clients recognise it by this exact text. */
export const BUSY_MESSAGE = "Still processing previous message";

/** The `error_code` values that the reference server sends. Readers accept others too. */
export const ErrorCode = {
  INVALID_PAYLOAD: "INVALID_PAYLOAD",
  INVALID_WEBSITE: "INVALID_WEBSITE",
  INVALID_CATEGORY: "INVALID_CATEGORY",
  INVALID_PRODUCT: "INVALID_PRODUCT",
  BUSY: "BUSY",
  WEBSITE_MISMATCH: "WEBSITE_MISMATCH",
  UNKNOWN_PAGE: "UNKNOWN_PAGE",
  NO_ACTIVE_FLOW: "NO_ACTIVE_FLOW",
  INVALID_ANSWER: "INVALID_ANSWER",
  RATE_LIMITED: "RATE_LIMITED",
  INTERNAL: "INTERNAL",
  STALE: "STALE",
  CANCELLED: "CANCELLED",
  UNAVAILABLE: "UNAVAILABLE",
  TIMEOUT: "TIMEOUT",
  MODEL_ERROR: "MODEL_ERROR",
} as const;
export type ErrorCode = (typeof ErrorCode)[keyof typeof ErrorCode];

/** WebSocket close codes with a meaning in this protocol. */
export const CloseCode = {
  /** The socket was idle, or its owner is done with it. */
  NORMAL: 1000,
  GOING_AWAY: 1001,
  /** Never sent: a WebSocket reports it when the connection was lost. */
  LOST: 1006,
  /** The token was bad or missing, or the URL was. */
  POLICY: 1008,
  TOO_LARGE: 1009,
  RESTARTING: 1012,
  TOKEN_EXPIRED: 4001,
  /** A connection limit was reached, or the store is down. */
  FULL: 4002,
  FORBIDDEN_ORIGIN: 4003,
  /** A newer socket took the session. */
  REPLACED: 4004,
  /** The session belongs to another user. */
  FOREIGN_SESSION: 4005,
} as const;
export type CloseCode = (typeof CloseCode)[keyof typeof CloseCode];

/** The longest session id, in code points. */
export const MAX_SESSION_ID_LENGTH = 255;

/** The longest `query.content`, in code points. */
export const MAX_QUERY_LENGTH = 2000;
