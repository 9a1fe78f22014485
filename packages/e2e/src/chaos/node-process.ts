// One server process of a chaos run. Arguments: store, milliseconds between frames.
import { once } from "node:events";
import { createAuditedServer } from "./audited-server.js";

const [store = "memory", tokenMs] = process.argv.slice(2);
process.on("disconnect", () => process.exit(1));
process.send?.("loaded");
await once(process, "message");

const server = await createAuditedServer(store, Number(tokenMs));
process.on("SIGTERM", () => void server.close().then(() => process.exit(0)));
process.send?.((await server.listen({ host: "127.0.0.1", port: 0 })).port);
