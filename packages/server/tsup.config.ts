import { defineConfig } from "tsup";
import { libraryOptions } from "../../scripts/library-options.js";

export default defineConfig({ ...libraryOptions, entry: ["src/index.ts"] });
