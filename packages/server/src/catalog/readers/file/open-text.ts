import { CatalogError } from "../catalog-error.js";
import { MAX_DOCUMENT_BYTES } from "../limits.js";
import { declaredEncoding, markedEncoding, Utf8Evidence } from "./detect-encoding.js";
import { EncodingGuess } from "./guess-encoding.js";
import { readBytes } from "./read-bytes.js";
import { RowCounter } from "./row-counter.js";

const HEAD_CHARACTERS = 128 * 1024;
/** Small enough that parsing one chunk never holds the event loop for long. */
const CHUNK_BYTES = 32 * 1024;
const SURVEY_CHUNK_BYTES = 256 * 1024;

export interface LoadProgress {
  file: string;
  /** How much of the file has been read. */
  bytes: number;
  totalBytes: number;
}

export interface TextOptions {
  /** For a file with no byte-order mark that is not UTF-8. Default: guessed from its letters. */
  encoding?: string | undefined;
  /** Called once for each hundredth of the file, at most. */
  onProgress?: ((progress: LoadProgress) => void) | undefined;
}

export interface TextFile {
  path: string;
  /** The start of the text, from which to tell the format. */
  head: string;
  /** About how many rows it has, if it is a table. */
  roughRows: number;
  /** What had to be assumed about its encoding. */
  doubt: string | null;
  chunks(): AsyncGenerator<string>;
}

async function* decode(bytes: AsyncIterable<Buffer>, encoding: string): AsyncGenerator<string> {
  const decoder = new TextDecoder(encoding);
  // Some programs pad a file with zeros, or end it with Ctrl-Z.
  let isStart = true;
  for await (const chunk of bytes) {
    const text = decoder.decode(chunk, { stream: true }).replaceAll("\0", "").replaceAll("\x1a", "");
    // A program that did not know the byte-order mark saves it again as text.
    yield isStart ? text.replace(/^(\ufeff|ï»¿)+/, "") : text;
    isStart = false;
  }
  yield decoder.decode();
}

async function survey(
  path: string,
  fallback: string | undefined,
): Promise<Pick<TextFile, "roughRows" | "doubt"> & { encoding: string }> {
  const evidence = new Utf8Evidence();
  const guess = new EncodingGuess();
  const counter = new RowCounter();
  let marked: string | null | undefined;
  let declared: string | null = null;
  for await (const chunk of readBytes(path, SURVEY_CHUNK_BYTES)) {
    if (marked === undefined) [marked, declared] = [markedEncoding(path, chunk), declaredEncoding(chunk)];
    if (!marked?.startsWith("utf-16")) evidence.add(chunk);
    if (evidence.invalid > 0) guess.add(chunk);
    counter.add(chunk);
  }
  evidence.end();
  const roughRows = counter.rows;
  if (evidence.invalid <= 0) return { encoding: marked ?? "utf-8", roughRows, doubt: null };
  const named = marked ? null : (fallback ?? declared);
  if (named) return { encoding: named, roughRows, doubt: null };
  if (marked || evidence.valid > evidence.invalid) {
    return {
      encoding: "utf-8",
      roughRows,
      doubt: `${evidence.invalid} of its characters are not valid UTF-8, and show as \ufffd.`,
    };
  }
  const { encoding } = guess;
  const doubt = `it is not UTF-8, and was read as ${encoding}. If letters look wrong, set "encoding".`;
  return { encoding, roughRows, doubt };
}

/** Opens a text file in whatever encoding it was saved. It holds no file handle between reads. */
export async function openText(path: string, options: TextOptions = {}): Promise<TextFile> {
  const { encoding, roughRows, doubt } = await survey(path, options.encoding);
  let head = "";
  for await (const text of decode(readBytes(path, CHUNK_BYTES), encoding)) {
    head += text;
    if (head.length >= HEAD_CHARACTERS) break;
  }
  if (head.trim() === "") throw new CatalogError(path, "it is empty.");
  let reportedPercent = -1;
  function report(bytes: number, totalBytes: number): void {
    const percent = Math.floor((bytes / totalBytes) * 100);
    if (percent > reportedPercent) options.onProgress?.({ file: path, bytes, totalBytes });
    reportedPercent = percent;
  }
  return {
    path,
    head,
    roughRows,
    doubt,
    chunks: () => decode(readBytes(path, CHUNK_BYTES, report), encoding),
  };
}

/** The whole text of a JSON or YAML document. */
export async function readDocument(file: TextFile): Promise<string> {
  let text = "";
  for await (const chunk of file.chunks()) {
    text += chunk;
    if (text.length > MAX_DOCUMENT_BYTES) {
      const limit = `${MAX_DOCUMENT_BYTES / 1024 ** 2} MiB`;
      throw new CatalogError(
        file.path,
        `it is larger than ${limit}, the limit for JSON and YAML. Use a table.`,
      );
    }
  }
  return text;
}
