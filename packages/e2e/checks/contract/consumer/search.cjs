const { createClient } = require("@aislewire/client");
const { createMockShop } = require("@aislewire/mock");
const { parseServerMessage } = require("@aislewire/protocol");
const { jsonSchema } = require("@aislewire/protocol/json-schema");
const { useSearch } = require("@aislewire/react");
const { createServer, demoCatalog } = require("@aislewire/server");

async function search(url) {
  const client = createClient({ url, websiteCode: "https://example.com/" });
  const { products } = await client.search("trail running shoes").result;
  client.close();
  return products.length > 0;
}

async function main() {
  // The CLI is ESM, so this is the only run of the server's CommonJS build.
  const websites = [{ code: "https://example.com/", catalog: demoCatalog }];
  const server = await createServer({ websites, store: "sqlite:cjs.db", storefront: true });
  const { url } = await server.listen({ port: 0 });
  const page = await fetch(url.replace("ws", "http"));
  const found = page.ok && (await search(url)) && (await search(process.argv[2]));
  await server.close();
  const loaded = [createMockShop, parseServerMessage, jsonSchema, useSearch].map((value) => typeof value);
  console.log(JSON.stringify({ found, loaded: [...new Set(loaded)] }));
}

main();
