import type { Writable } from "node:stream";
import { pino } from "pino";
import type { Logger } from "../config/options.js";

const MAX_UNREAD_BYTES = 4 * 1024 * 1024;

/** Writes JSON lines. When nobody reads them they are dropped: the server neither waits nor grows. */
export function createLogger(level: string, stream: Writable): Logger {
  let dropped = 0;
  const logger = pino(
    { level, timestamp: pino.stdTimeFunctions.isoTime, formatters: { level: (label) => ({ level: label }) } },
    {
      write(line: string): void {
        if (stream.writableLength > MAX_UNREAD_BYTES) {
          dropped++;
          return;
        }
        stream.write(line);
        const lines = dropped;
        dropped = 0;
        if (lines > 0) logger.warn({ lines }, "log lines were dropped, because they were not read in time");
      },
    },
  );
  return logger;
}
