// One server process of a chaos run. Arguments: port, store, milliseconds between frames.
import { createAuditedServer } from "./audited-server.js";

const [port, store = "memory", tokenMs] = process.argv.slice(2);
const server = await createAuditedServer(store, Number(tokenMs));
process.on("SIGTERM", () => void server.close().then(() => process.exit(0)));
process.on("disconnect", () => process.exit(1));
await server.listen({ host: "127.0.0.1", port: Number(port) });
process.send?.("listening");
