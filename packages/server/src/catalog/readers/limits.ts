/** The most rows of a table, or items of a feed. */
export const MAX_ROWS = 1_000_000;
/** The most bytes of a table or feed, after decompression. */
export const MAX_FILE_BYTES = 1024 ** 3;
/** The most bytes of one row or item. */
export const MAX_ROW_BYTES = 4 * 1024 ** 2;
/** The most bytes of a JSON or YAML document, which cannot be streamed. */
export const MAX_DOCUMENT_BYTES = 128 * 1024 ** 2;

export const TOO_MANY_ROWS = `it has more than ${MAX_ROWS.toLocaleString("en")} rows, which is the limit. Export only what this website sells.`;
