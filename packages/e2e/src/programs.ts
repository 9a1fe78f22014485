import { accessSync, constants } from "node:fs";
import { delimiter, join } from "node:path";

/**
 * Says whether the tests that need something can run. When it is missing they skip with a message,
 * or fail under `AISLEWIRE_REQUIRE_TOOLS=1`, which CI sets.
 */
export function available(what: string, found: boolean): boolean {
  if (found) return true;
  if (process.env.AISLEWIRE_REQUIRE_TOOLS === "1") throw new Error(`${what} is required, and was not found.`);
  process.stderr.write(`SKIPPED: tests that need ${what}, which was not found.\n`);
  return false;
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** The path of the first of these programs that is installed, or null. See `available`. */
export function findProgram(...names: string[]): string | null {
  const folders = [...(process.env.PATH ?? "").split(delimiter), "/usr/sbin"];
  const path = names.flatMap((name) => folders.map((folder) => join(folder, name))).find(isExecutable);
  return available(names.join(" or "), path !== undefined) ? (path ?? null) : null;
}
