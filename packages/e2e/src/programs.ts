import { accessSync, constants } from "node:fs";
import { delimiter, join } from "node:path";

/** Says whether the tests that need something can run. When it is missing they skip with a message. */
export function available(what: string, found: boolean): boolean {
  if (!found) process.stderr.write(`SKIPPED: tests that need ${what}, which was not found.\n`);
  return found;
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/**
 * The path of the first of these programs that is installed, or null.
 * CI installs them all, so under its `AISLEWIRE_REQUIRE_TOOLS=1` a missing one is a failure.
 */
export function findProgram(...names: string[]): string | null {
  const folders = [...(process.env.PATH ?? "").split(delimiter), "/usr/sbin"];
  const path = names.flatMap((name) => folders.map((folder) => join(folder, name))).find(isExecutable);
  if (path === undefined && process.env.AISLEWIRE_REQUIRE_TOOLS === "1")
    throw new Error(`${names.join(" or ")} is required, and was not found.`);
  return available(names.join(" or "), path !== undefined) ? (path ?? null) : null;
}
