import { createClient } from "@aislewire/client";
import { createOpenAIModel, createServer } from "@aislewire/server";
import { expect, onTestFinished, test } from "vitest";
import { demoCatalog } from "../../server/src/demo-shop/index.js";

// Opt-in, since it needs a model: docs/models.md has the command.
const { AISLEWIRE_TEST_LLM_URL: url, AISLEWIRE_TEST_LLM_MODEL: model = "default" } = process.env;
const SHOP = "https://example.com/";
const TIMEOUT_MS = 280_000;
const MAX_TOKENS = 40;

test.runIf(url)(
  "a real model streams the answer to a search and to its follow-up",
  { timeout: 2 * TIMEOUT_MS },
  async () => {
    const server = await createServer({
      websites: [{ code: SHOP, catalog: demoCatalog }],
      model: createOpenAIModel({ url: url ?? "", model, apiKey: process.env.AISLEWIRE_LLM_API_KEY }),
      search: { maxOutputTokens: MAX_TOKENS, firstTokenTimeoutMs: TIMEOUT_MS, stallTimeoutMs: TIMEOUT_MS },
      timings: { turnTimeoutMs: TIMEOUT_MS },
    });
    onTestFinished(() => server.close());
    const client = createClient({ url: (await server.listen({ port: 0 })).url, websiteCode: SHOP });
    onTestFinished(() => client.close());

    for (const query of ["waterproof hiking boots", "in size 10"]) {
      const search = client.search(query);
      const tokens: string[] = [];
      let metadata: Record<string, unknown> = {};
      for await (const frame of search) {
        if (frame.type === "token") tokens.push(frame.content);
        if (frame.type === "metadata") metadata = frame.content;
      }
      const { answer, products } = await search.result;
      console.log(`${query} → ${answer} (${metadata.finish_reason})`);
      expect(metadata.answer_source).toBe("model");
      expect(tokens.join("")).toBe(answer);
      expect(tokens.length).toBeGreaterThan(1);
      expect(tokens.length).toBeLessThanOrEqual(MAX_TOKENS);
      expect(products.length).toBeGreaterThan(0);
    }
  },
);
