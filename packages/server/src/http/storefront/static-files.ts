import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { extname, join } from "node:path";
import { gzipSync } from "node:zlib";

export interface StaticFile {
  type: string;
  body: Buffer;
  /** Null for a format that is compressed already. */
  gzipped: Buffer | null;
  etag: string;
  /** The build puts a hash of the content in the name of each file in `assets/`. */
  immutable: boolean;
}

const TYPES = new Map([
  [".html", "text/html; charset=utf-8"],
  [".js", "text/javascript; charset=utf-8"],
  [".css", "text/css; charset=utf-8"],
  [".md", "text/plain; charset=utf-8"],
  [".svg", "image/svg+xml"],
  [".woff2", "font/woff2"],
]);

function* walk(directory: string, prefix: string): Generator<[url: string, path: string]> {
  for (const entry of readdirSync(directory, { withFileTypes: true })) {
    const path = join(directory, entry.name);
    if (entry.isDirectory()) yield* walk(path, `${prefix}${entry.name}/`);
    else if (entry.isFile()) yield [prefix + entry.name, path];
  }
}

/** A directory's files by URL path. Requests only look in this map, so none can name a path on the disk. */
export function readStaticFiles(directory: string): Map<string, StaticFile> {
  const files = new Map<string, StaticFile>();
  if (!existsSync(directory)) return files;
  for (const [url, path] of walk(directory, "/")) {
    const type = TYPES.get(extname(path));
    if (!type) continue;
    const body = readFileSync(path);
    files.set(url, {
      type,
      body,
      gzipped: type.startsWith("font/") ? null : gzipSync(body),
      etag: `W/"${createHash("sha256").update(body).digest("base64url").slice(0, 22)}"`,
      immutable: url.startsWith("/assets/"),
    });
  }
  return files;
}
