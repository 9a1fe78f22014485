import { createClient } from "@aislewire/client";
import { createServer } from "@aislewire/server";
import { generate, type Peer } from "./peer.js";

const websiteCode = "https://example.com/";

export const peer: Peer = {
  async serve(httpServer, store) {
    const server = await createServer({
      websites: [{ code: websiteCode }],
      store,
      // All connections come from one address, and none of the peers limits rates.
      rateLimit: false,
      agents: { search: (request) => generate(request.content) },
    });
    server.attach(httpServer);
  },

  async connect(url) {
    const client = createClient({ url, websiteCode });
    await client.connect();
    return async (workload) => {
      let frames = 0;
      for await (const frame of client.search(workload)) if (frame.type !== "done") frames++;
      return frames;
    };
  },
};
