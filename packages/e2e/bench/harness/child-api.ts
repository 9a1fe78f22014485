import { setTimeout as delay } from "node:timers/promises";

/** The other end of `Child`. A call that throws ends the process, and with it the benchmark. */
export function expose(api: Record<string, (...args: never[]) => unknown>): void {
  process.on("message", async ({ name, args }: { name: string; args: never[] }) => {
    process.send?.({ value: await api[name]?.(...args) });
  });
  process.on("disconnect", () => process.exit(1));
}

/** Memory once garbage has been collected and its pages have been given back. */
export async function settledMemory(): Promise<NodeJS.MemoryUsage> {
  for (let round = 0; round < 3; round++) {
    globalThis.gc?.();
    await delay(150);
  }
  return process.memoryUsage();
}
