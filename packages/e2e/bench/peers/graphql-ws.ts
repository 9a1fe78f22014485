import { buildSchema, type DocumentNode, parse } from "graphql";
import { createClient } from "graphql-ws";
import { useServer as serveGraphql } from "graphql-ws/use/ws";
import { WebSocket, WebSocketServer } from "ws";
import { generate, generateReply, type Peer } from "./peer.js";

const REPLY = "{ reply { type content } }";
const STREAM = "subscription ($content: String!) { stream(content: $content) { type content } }";

export const peer: Peer = {
  serve(server) {
    const schema = buildSchema(`
      type Frame { type: String!, content: String! }
      type Query { reply: Frame }
      type Subscription { stream(content: String!): Frame }
    `);
    Object.assign(schema.getQueryType()?.getFields().reply ?? {}, { resolve: generateReply });
    Object.assign(schema.getSubscriptionType()?.getFields().stream ?? {}, {
      subscribe: (_root: unknown, { content }: { content: string }) => generate(content),
      resolve: (frame: unknown) => frame,
    });
    // Persisted queries: it is spared parsing and validating a document for each turn.
    const documents = new Map<string, DocumentNode>([REPLY, STREAM].map((text) => [text, parse(text)]));
    serveGraphql(
      {
        onSubscribe(_context, _id, { query, variables }) {
          const document = documents.get(query);
          return document && { schema, document, variableValues: variables };
        },
      },
      new WebSocketServer({ server }),
    );
  },

  async connect(url) {
    const client = createClient({ url, webSocketImpl: WebSocket, lazy: false });
    await new Promise((resolve) => client.on("connected", resolve));
    return async (content) => {
      let frames = 0;
      const query = content === "single" ? REPLY : STREAM;
      for await (const result of client.iterate({ query, variables: { content } }))
        if (!result.errors) frames++;
      return frames;
    };
  },
};
