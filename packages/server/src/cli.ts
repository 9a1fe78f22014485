#!/usr/bin/env node
import { main } from "./cli/main.js";

// A reader that has gone away, as after `| head`, is no reason to crash.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

process.exitCode = await main(process.argv.slice(2));
