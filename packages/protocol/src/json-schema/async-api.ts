import { MAX_SESSION_ID_LENGTH, PROTOCOL_VERSION } from "../codes.js";
import type { Definitions } from "./definition.js";
import { clientFrames, definitions, serverFrames } from "./definitions.js";
import type { MetadataSchema } from "./metadata.js";

export interface AsyncApiOptions {
  /** The shop's schema for a query's `metadata`. Default: any object. */
  metadata?: MetadataSchema | undefined;
}

const SCHEMAS = "#/components/schemas/";

function operation(action: "send" | "receive", summary: string, frames: Definitions): object {
  const messages = Object.keys(frames).map((name) => ({ $ref: `#/channels/unified/messages/${name}` }));
  return { action, summary, channel: { $ref: "#/channels/unified" }, messages };
}

function query(): object {
  return {
    type: "object",
    properties: {
      ext: {
        type: "string",
        enum: ["1"],
        description: "Asks for the extensions, which `hello` then announces.",
      },
      website_code: {
        type: "string",
        description: "Subscribes to that website's notices. It binds nothing.",
      },
      since: {
        type: "integer",
        description: "Rises with each socket of a session, so that the newest wins.",
      },
    },
  };
}

/** The protocol as an AsyncAPI 3.0 document, from the server's point of view. */
export function asyncApiDocument({ metadata }: AsyncApiOptions = {}): Record<string, unknown> {
  const frames = Object.entries({ ...clientFrames, ...serverFrames });
  const messages = frames.map(([name, { description, extension }]) => [
    name,
    {
      name,
      summary: description,
      payload: { $ref: SCHEMAS + name },
      ...(extension && {
        tags: [{ name: "extension", description: "Only on a socket opened with `?ext=1`." }],
      }),
    },
  ]);
  return {
    asyncapi: "3.0.0",
    info: {
      title: "Aislewire",
      version: String(PROTOCOL_VERSION),
      description: "Search, category discovery, product fit and platform resolution over one WebSocket.",
      license: { name: "MIT" },
    },
    defaultContentType: "application/json",
    servers: {
      local: {
        host: "127.0.0.1:8787",
        protocol: "ws",
        description: "Where `aislewire serve` listens by default.",
      },
    },
    channels: {
      unified: {
        address: "/ws/unified/{session_id}",
        description:
          "A session's socket. It carries one turn at a time: a request, then the frames that answer it.",
        parameters: {
          session_id: {
            description: `A random id of the client's making, up to ${MAX_SESSION_ID_LENGTH} characters.`,
          },
        },
        messages: Object.fromEntries(
          frames.map(([name]) => [name, { $ref: `#/components/messages/${name}` }]),
        ),
        bindings: { ws: { method: "GET", query: query(), bindingVersion: "0.1.0" } },
      },
    },
    operations: {
      receiveClientMessage: operation("receive", "The frames that a client sends.", clientFrames),
      sendServerMessage: operation("send", "The frames that the server sends.", serverFrames),
    },
    // AsyncAPI's schema dialect is a superset of draft-07.
    components: {
      messages: Object.fromEntries(messages),
      schemas: definitions("draft-07", SCHEMAS, metadata),
    },
  };
}
