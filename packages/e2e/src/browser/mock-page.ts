// The script of the page in mock.test.ts: the client against the mock shop, with no server behind them.
import { createClient } from "@aislewire/client";
import { createMockShop, frames } from "@aislewire/mock";
import { setupWorker } from "msw/browser";

async function shopAround(): Promise<string> {
  const shop = createMockShop();
  await setupWorker(...shop.handlers).start({ quiet: true });
  const client = createClient({ url: `ws://${location.host}`, websiteCode: "https://example.com/" });
  const { products } = await client.search("Trail Runner Pro").result;

  shop.script("search", frames.searchTurn({ answer: "one two three four" }));
  shop.drop({ afterTokens: 2 });
  let streamed = "";
  for await (const frame of client.search("count")) if (frame.type === "token") streamed += frame.content;
  const queries = shop.requests.filter(({ type }) => type === "query").length;
  client.close();
  await shop.reset();
  return JSON.stringify({ first: products[0]?.sku, streamed, queries });
}

shopAround()
  .catch(String)
  .then((textContent) =>
    document.body.append(Object.assign(document.createElement("output"), { textContent })),
  );
