import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, test } from "vitest";

const entry = fileURLToPath(new URL("../../../server/dist/index.cjs", import.meta.url));

test("the library prints nothing, loads no dependency that it does not use, and lets Node exit", async () => {
  const script = `(async () => {
    const server = await require(process.argv[1]).createServer({ websites: [{ code: "shop" }] });
    await server.listen({ port: 0 });
    await server.close();
    const names = Object.keys(require.cache).flatMap((path) => /.*node_modules[\\\\/]([^\\\\/]+)/.exec(path)?.[1] ?? []);
    console.log([...new Set(names)].sort().join(" "));
  })()`;
  expect(await promisify(execFile)(process.execPath, ["-e", script, entry])).toEqual({
    stdout: "ipaddr.js rate-limiter-flexible ws zod\n",
    stderr: "",
  });
});
