import { existsSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { createServer } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { listen } from "../../../server/src/http/listen.js";
import { SHOP, Shopper } from "../../../server/src/http/test-shop.js";
import { Command, scratchFolder } from "./serve-process.js";

const serve = ["serve", "--port", "0", "--website", SHOP];

test("serve needs no options: the demo shop, its storefront, and sessions that outlive a restart", async () => {
  const cwd = await scratchFolder();
  const start = { type: "start", website_code: "https://example.com/", current_page: "/running-shoes/" };
  const first = new Command(["serve", "--port", "0"], { cwd });
  const url = await first.url();
  const origin = url.replace("ws", "http");
  expect(await (await fetch(origin)).text()).toContain("<script");
  const shopper = new Shopper(`${url}/ws/unified/kept`, { origin });
  await shopper.send({ ...start, first_answer: { question_id: 1, answer_id: 10 } });
  await shopper.until("question");
  first.child.kill("SIGINT");
  expect(await first.exited).toBe(0);
  expect(existsSync(join(cwd, ".aislewire"))).toBe(true);
  const log = first.stderr
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(log).toContainEqual(expect.objectContaining({ level: "info", msg: "turn", agent: "category" }));

  const second = await new Command(["serve", "--port", "0", "--no-storefront"], { cwd }).url();
  expect((await fetch(second.replace("ws", "http"))).status).toBe(404);
  const returning = new Shopper(`${second}/ws/unified/kept`);
  await returning.send(start);
  expect((await returning.until("question"))[0]).toMatchObject({ type: "resumed", answered_count: 1 });
});

test("SIGTERM fails readiness, finishes the running turn, closes with 1012 and exits with 0", async () => {
  const cwd = await scratchFolder();
  await writeFile(
    join(cwd, "config.mjs"),
    `import { once } from "node:events";
     setInterval(() => {}, 1000);
     export default { store: "memory", agents: { async *search() {
       yield { type: "token", content: "begun" };
       await once(process.stdin, "data");
       yield { type: "token", content: "finished" };
     } } };`,
  );
  const command = new Command([...serve, "--config", "config.mjs"], { cwd });
  const url = await command.url();
  const [idle, busy] = [new Shopper(`${url}/ws/unified/a`), new Shopper(`${url}/ws/unified/b`)];
  await busy.send({ type: "query", content: "x", website_code: SHOP });
  await Promise.all([idle.ping(), busy.until("token")]);

  command.child.kill("SIGTERM");
  expect((await idle.closed).code).toBe(1012);
  command.child.kill("SIGTERM");
  expect((await fetch(`${url.replace("ws", "http")}/readyz`)).status).toBe(503);
  expect((await new Shopper(`${url}/ws/unified/c`).closed).code).toBe(1012);
  command.child.stdin?.write("go");
  expect(await busy.answer()).toBe("finished");
  expect([(await busy.closed).code, await command.exited]).toEqual([1012, 0]);
});

test("SIGHUP reloads the catalog, and a broken file leaves the old one serving", async () => {
  const cwd = await scratchFolder();
  const write = (content: string): Promise<void> => writeFile(join(cwd, "products.csv"), content);
  await write("sku,name,price\nK-1,Copper Kettle,10\n");
  const command = new Command([...serve, "--catalog", "products.csv"], { cwd });
  const shopper = new Shopper(`${await command.url()}/ws/unified/s?ext=1`);
  expect(await shopper.ask("kettle")).toContain("Copper Kettle");

  await write("");
  command.child.kill("SIGHUP");
  await command.printed(/products\.csv.*reload failed/);
  expect(await shopper.ask("kettle")).toContain("Copper Kettle");

  await write("sku,name,price\nK-1,Steel Kettle,10\n");
  command.child.kill("SIGHUP");
  await shopper.until("notice");
  expect(await shopper.ask("kettle")).toContain("Steel Kettle");
});

test("--llm-url streams from the model with the environment's key, which is never printed", async () => {
  const calls: unknown[] = [];
  const model = createServer(async (request, response) => {
    calls.push([request.headers.authorization, JSON.parse(await text(request)).model]);
    const chunk = { choices: [{ delta: { content: "From the model." }, finish_reason: "stop" }] };
    response
      .writeHead(200, { "Content-Type": "text/event-stream" })
      .end(`data: ${JSON.stringify(chunk)}\n\n`);
  });
  onTestFinished(() => void model.close());
  const { port } = await listen(model, { port: 0 });
  const env = { AISLEWIRE_LLM_API_KEY: "key-for-the-test", AISLEWIRE_STORE: "memory" };
  const command = new Command([...serve, "--llm-url", `http://127.0.0.1:${port}/v1`, "--llm-model", "tiny"], {
    env,
  });
  expect(await new Shopper(`${await command.url()}/ws/unified/s`).ask("trail shoes")).toBe("From the model.");
  expect(calls).toEqual([["Bearer key-for-the-test", "tiny"]]);
  expect(command.stdout + command.stderr).not.toContain("key-for-the-test");
});

test("a port in use is one line and exit code 1", async () => {
  const taken = createServer();
  onTestFinished(() => void taken.close());
  const { port } = await listen(taken, { port: 0 });
  const command = new Command(["serve", "--port", String(port), "--store", "memory", "--log-level", "error"]);
  expect(await command.exited).toBe(1);
  expect(command.stderr).toBe(`aislewire: Cannot listen on 127.0.0.1:${port}: the port is in use.\n`);
});

test("a wrong key ends the command, even if the config module holds something open", async () => {
  const cwd = await scratchFolder();
  await writeFile(join(cwd, "config.mjs"), "setInterval(() => {}, 1000); export default { prot: 1 };");
  const command = new Command([...serve, "--config", "config.mjs"], { cwd });
  expect([await command.exited, command.stderr]).toEqual([2, expect.stringContaining("prot in config.mjs")]);
});

test("a long load says that it goes on, and a signal ends it", async () => {
  const cwd = await scratchFolder();
  await writeFile(join(cwd, "config.mjs"), "export default { catalog: () => new Promise(() => {}) };");
  const command = new Command([...serve, "--config", "config.mjs"], { cwd });
  await command.printed(/Still loading \(\d+ s\)/);
  command.child.kill("SIGTERM");
  expect(await command.exited).toBe(0);
}, 30_000);

test.each([
  ["--version", 0, /^\d+\.\d+\.\d+/],
  ["--help", 0, /inspect FILE/],
  ["serve --help", 0, /--no-rate-limit/],
  ["start", 2, /Unknown command "start"/],
  ["serve --prot 1", 2, /^aislewire: Unknown option --prot/],
  ["serve --port 0 --store memory --catalog absent.csv", 1, /^aislewire: .*absent\.csv.*\n$/],
])("aislewire %s exits with %i", async (args, code, output) => {
  const command = new Command(args.split(" "));
  expect(await command.exited).toBe(code);
  expect(code === 0 ? command.stdout : command.stderr).toMatch(output);
});
