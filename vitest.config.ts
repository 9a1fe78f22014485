import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = (path: string): string => fileURLToPath(new URL(`./packages/${path}`, import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: "@aislewire/protocol/json-schema", replacement: source("protocol/src/json-schema/index.ts") },
      { find: /^@aislewire\/(protocol|client|react|server|mock)$/, replacement: source("$1/src/index.ts") },
    ],
  },
  test: {
    include: ["packages/**/*.test.{ts,tsx}"],
    testTimeout: 30_000,
    hookTimeout: 60_000,
  },
});
