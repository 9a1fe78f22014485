import { isatty } from "node:tty";

/** Under npm one Ctrl+C arrives twice. Only a later one means "do not wait". */
const ECHO_MS = 500;

/** Resolves with the first signal that asks the process to stop. SIGHUP asks for a reload instead. */
export function stopSignal(reload: () => unknown): Promise<NodeJS.Signals> {
  const hadTerminal = isatty(1);
  let firstAt: number | null = null;
  return new Promise((resolve) => {
    const stop = (signal: NodeJS.Signals): void => {
      firstAt ??= performance.now();
      if (signal === "SIGINT" && performance.now() - firstAt > ECHO_MS) process.exit(130);
      resolve(signal);
    };
    process.on("SIGTERM", stop).on("SIGINT", stop);
    process.on("SIGHUP", () => {
      if (!hadTerminal || isatty(1)) return void reload();
      // The terminal was closed, which must not leave a server behind that holds the port. It ends by the
      // signal, like any other program, because Node crashes on exit when it cannot restore its terminal.
      process.removeAllListeners("SIGHUP").kill(process.pid, "SIGHUP");
    });
  });
}
