// Runs the Python and Go clients against the real server.
import { createServer, demoCatalog } from "@aislewire/server";
import { findProgram } from "../../src/programs.js";
import { Tally } from "../tally.js";
import { root, run } from "./run.js";

const server = await createServer({ websites: [{ code: "https://example.com/", catalog: demoCatalog }] });
const { url } = await server.listen({ port: 0 });
const tally = new Tally();
const languages = Object.entries({ python: "python3", go: "go" }).filter(([, program]) =>
  findProgram(program),
);
await Promise.all(
  languages.map(([language]) =>
    tally.step(`the ${language} client passes the vectors and runs the four flows`, () =>
      run(root, "bash", `packages/protocol/interop/${language}/run.sh`, url),
    ),
  ),
);
await server.close();
tally.end();
