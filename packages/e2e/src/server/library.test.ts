import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, test } from "vitest";

const entry = fileURLToPath(new URL("../../../server/dist/index.cjs", import.meta.url));

test("the library prints nothing, loads no heavy dependency that it does not use, and lets Node exit", async () => {
  const script = `(async () => {
    const server = await require(process.argv[1]).createServer({ websites: [{ code: "shop" }] });
    await server.listen({ port: 0 });
    await server.close();
    const names = Object.keys(require.cache).flatMap((path) => /.*node_modules[\\\\/]([^\\\\/]+)/.exec(path)?.[1] ?? []);
    console.log([...new Set(names)].sort().join(" "));
  })()`;
  const { stdout, stderr } = await promisify(execFile)(process.execPath, ["-e", script, entry]);
  expect([stdout, stderr]).toEqual([expect.stringMatching(/^[^\n]* ws [^\n]*\n$/), ""]);
  expect(stdout).not.toMatch(/ioredis|libsql|openai|jose|prom-client|pino|yaml|csv-parse|htmlparser2/);
});
