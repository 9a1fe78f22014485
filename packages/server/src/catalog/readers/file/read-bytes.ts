import { createReadStream } from "node:fs";
import { open, stat } from "node:fs/promises";
import { pipeline, type Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { CatalogError } from "../catalog-error.js";
import { MAX_FILE_BYTES } from "../limits.js";

const TOO_LARGE = `it is larger than ${MAX_FILE_BYTES / 1024 ** 3} GiB, which is the limit. Export fewer products or columns.`;

const SYSTEM_CAUSES = new Map([
  ["ENOENT", "there is no such file."],
  ["ENOTDIR", "there is no such file."],
  ["EACCES", "this process has no permission to read it."],
  ["Z_BUF_ERROR", "the compressed file is cut short."],
  ["Z_DATA_ERROR", "the compressed file is damaged."],
]);

async function isGzip(path: string): Promise<boolean> {
  const handle = await open(path);
  try {
    const { buffer } = await handle.read(Buffer.alloc(2), 0, 2, 0);
    return buffer[0] === 0x1f && buffer[1] === 0x8b;
  } finally {
    await handle.close();
  }
}

/** A file's bytes, decompressed if it is gzipped. `onRead` counts the bytes on disk. */
export async function* readBytes(
  path: string,
  chunkBytes: number,
  onRead?: (bytes: number, totalBytes: number) => void,
): AsyncGenerator<Buffer> {
  try {
    const stats = await stat(path);
    if (stats.isDirectory()) throw new CatalogError(path, "it is a folder. Name the file in it.");
    if (!stats.isFile()) throw new CatalogError(path, "it is a pipe or a device. Save it as a file first.");
    if (stats.size > MAX_FILE_BYTES) throw new CatalogError(path, TOO_LARGE);
    const compressed = await isGzip(path);
    const file = createReadStream(path, { highWaterMark: chunkBytes });
    // The pipeline hands a failure to the last stream, whose iteration throws it.
    const stream: Readable = compressed
      ? pipeline(file, createGunzip({ chunkSize: chunkBytes }), () => {})
      : file;
    let bytes = 0;
    for await (const chunk of stream) {
      bytes += chunk.length;
      if (bytes > MAX_FILE_BYTES) throw new CatalogError(path, TOO_LARGE);
      onRead?.(Math.min(file.bytesRead, stats.size), stats.size);
      yield chunk;
    }
  } catch (error) {
    if (error instanceof CatalogError || !(error instanceof Error)) throw error;
    throw new CatalogError(path, SYSTEM_CAUSES.get("code" in error ? `${error.code}` : "") ?? error.message);
  }
}
