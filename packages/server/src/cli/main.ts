import { version } from "../../package.json";

const HELP = `Usage: aislewire <command> [options]

Commands:
  serve          Run the server and the preview storefront
  inspect FILE   Show what a catalog file is understood to hold
  check URL      Test any server against the protocol

Options:
  -h, --help     Show this help; after a command, that command's
  -v, --version  Show the version
`;

type Command = (args: string[]) => Promise<number>;

const COMMANDS = new Map<string, () => Promise<Command>>([
  ["serve", async () => (await import("./serve.js")).serve],
  ["inspect", async () => (await import("./inspect.js")).inspect],
  ["check", async () => (await import("./check.js")).check],
]);

/** Resolves to the exit code: 1 for a failure, 2 for a wrong command line or configuration. */
export async function main([name, ...args]: string[]): Promise<number> {
  if (name === "help" && args[0] && COMMANDS.has(args[0])) return main([args[0], "--help"]);
  if (name === "--help" || name === "-h" || name === "help") {
    process.stdout.write(HELP);
    return 0;
  }
  if (name === "--version" || name === "-v") {
    process.stdout.write(`${version}\n`);
    return 0;
  }
  const load = COMMANDS.get(name ?? "");
  if (!load) {
    process.stderr.write(
      name === undefined ? HELP : `aislewire: Unknown command ${JSON.stringify(name)}.\n\n${HELP}`,
    );
    return 2;
  }
  try {
    return await (await load())(args);
  } catch (error) {
    process.stderr.write(`aislewire: ${error instanceof Error ? error.message : String(error)}\n`);
    return error instanceof Error && error.name === "ConfigError" ? 2 : 1;
  }
}
