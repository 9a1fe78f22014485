import { defineConfig } from "tsup";
import { libraryOptions } from "../../scripts/library-options.js";

export default defineConfig({
  ...libraryOptions,
  // Building a schema is a call, which bundlers cannot drop. With the requests in a chunk of their own
  // and `sideEffects: false`, a browser bundle that never parses requests leaves them out.
  entry: ["src/index.ts", "src/client-message.ts", "src/server-message.ts", "src/codes.ts", "src/turn.ts"],
});
