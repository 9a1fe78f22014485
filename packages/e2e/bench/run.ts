// `npm run bench -- NAME ARGS…` runs bench/NAME.ts. With no name, it runs the comparison with the peers.
import { readdirSync } from "node:fs";

const names = readdirSync(new URL(".", import.meta.url))
  .flatMap((file) => /^(.+)\.ts$/.exec(file)?.[1] ?? [])
  .filter((name) => name !== "run");

const name = process.argv[2]?.startsWith("-") === false ? process.argv.splice(2, 1)[0] : "peers";
if (name === undefined || !names.includes(name)) {
  console.error(`There is no benchmark "${name}". Choose from: ${names.join(", ")}.`);
  process.exit(2);
}
await import(`./${name}.js`);
