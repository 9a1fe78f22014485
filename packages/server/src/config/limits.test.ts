import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { SETTINGS } from "../cli/serve-flags.js";
import { withDefaults } from "../engine/with-defaults.js";
import { serverLimits, serverTimings } from "./limits.js";

const page = (name: string): string =>
  readFileSync(new URL(`../../../../docs/${name}.md`, import.meta.url), "utf8");
const manual = (page("server") + page("security")).replace(/ +/g, " ");

test("an undefined value keeps its default, and null does not", () => {
  const limits = withDefaults(serverLimits, { maxConnections: undefined, maxConnectionsPerIp: null });
  expect(limits).toEqual({ ...serverLimits, maxConnectionsPerIp: null });
});

test("the manual gives every limit and timing with its real default", () => {
  const rows = Object.entries({ ...serverLimits, ...serverTimings }).map(
    ([key, value]) => `| \`${key}\` | ${value?.toLocaleString("en")} |`,
  );
  expect(rows.filter((row) => !manual.includes(row))).toEqual([]);
});

test("the manual gives every flag and secret variable", () => {
  const spellings = SETTINGS.map(({ name, kind }) =>
    kind === "secret"
      ? `AISLEWIRE_${name.replaceAll("-", "_").toUpperCase()}`
      : `--${kind === "off" ? "no-" : ""}${name}`,
  );
  expect(spellings.filter((spelling) => !manual.includes(`| \`${spelling}`))).toEqual([]);
});
