// Brings everything that is derived and committed up to date: the root package's manifest, the API and
// wire reports in ./api, and the manual's message tables.
import { pnpm } from "./workspace.mjs";

pnpm("install", "--frozen-lockfile");
pnpm("exec", "node", "scripts/root-manifest.mjs", "--write");
pnpm("run", "build");
pnpm("exec", "tsx", "packages/e2e/checks/contract/reports.ts", "--write");
