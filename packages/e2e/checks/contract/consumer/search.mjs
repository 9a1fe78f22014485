import { createClient } from "@aislewire/client";
import { createMockShop } from "@aislewire/mock";
import { parseServerMessage } from "@aislewire/protocol";
import { jsonSchema } from "@aislewire/protocol/json-schema";
import { useSearch } from "@aislewire/react";
import { createServer } from "@aislewire/server";

const client = createClient({ url: process.argv[2], websiteCode: "https://example.com/" });
const { products } = await client.search("trail running shoes").result;
client.close();
const loaded = [createMockShop, parseServerMessage, jsonSchema, useSearch, createServer].map(
  (value) => typeof value,
);
console.log(JSON.stringify({ found: products.length > 0, loaded: [...new Set(loaded)] }));
