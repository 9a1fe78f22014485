import type { Logger } from "../config/options.js";

const ignore = (): void => {};

/** Without a logger, an agent's exception would leave no trace anywhere. */
const errorsOnly: Logger = {
  debug: ignore,
  info: ignore,
  warn: ignore,
  error: (fields, message) => console.error(`aislewire: ${message}`, fields),
};

/** Lines are written in the middle of turns, so a logger that throws or rejects only loses its line. */
export function safeLogger(logger: Logger = errorsOnly): Logger {
  const at =
    (level: keyof Logger): Logger[keyof Logger] =>
    (fields, message) => {
      try {
        const result: unknown = logger[level](fields, message);
        if (result instanceof Promise) result.catch(ignore);
      } catch {
        // There is nowhere left to report it.
      }
    };
  return { debug: at("debug"), info: at("info"), warn: at("warn"), error: at("error") };
}
