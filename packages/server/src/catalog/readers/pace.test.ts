import { expect, test, vi } from "vitest";
import { Pace } from "./pace.js";

const MEGABYTE = 1024 ** 2;
const heap = vi.hoisted(() => ({ oldMegabytes: 0 }));

vi.mock("node:v8", () => ({
  getHeapStatistics: () => ({ heap_size_limit: (1000 + 48) * MEGABYTE }),
  getHeapSpaceStatistics: () => [{ space_name: "old_space", space_used_size: heap.oldMegabytes * MEGABYTE }],
}));

test("a rest lets other work run", async () => {
  heap.oldMegabytes = 800;
  const other = vi.fn();
  setImmediate(other);
  await new Pace("export").rest();
  expect(other).toHaveBeenCalled();
});

test("a load that nearly fills the heap fails, and names the option to raise", async () => {
  heap.oldMegabytes = 900;
  await expect(new Pace("export").rest()).rejects.toThrow(/^export: .*--max-old-space-size=2000/);
});
