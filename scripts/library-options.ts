import type { Options } from "tsup";

/** `AISLEWIRE_FAST_BUILD=1` skips declarations and leaves the old files in place, for quick rebuilds. */
const fast = process.env.AISLEWIRE_FAST_BUILD === "1";

/** The tsup options that all published packages share. */
export const libraryOptions: Options = {
  format: ["esm", "cjs"],
  target: "es2022",
  tsconfig: "tsconfig.build.json",
  dts: !fast,
  clean: !fast,
  silent: true,
};
