import { once } from "node:events";
import { createServer } from "node:http";
import type { Socket } from "node:net";
import { expect, onTestFinished, test, vi } from "vitest";
import type { Agents } from "../agents/agent.js";
import { listen } from "./listen.js";
import { latch, openShop, recordingLogger, SHOP, Shopper } from "./test-shop.js";

const OVERHEAD = JSON.stringify({ type: "token", content: "" }).length;

test("frames arrive intact at each length where the framing changes, in any script", async () => {
  const texts = [125, 126, 127, 65_535, 65_536, 65_537].flatMap((size) => [
    "a".repeat(size - OVERHEAD),
    `é😀${"a".repeat(size - OVERHEAD - 6)}`,
  ]);
  const search: Agents["search"] = () => texts.map((content) => ({ type: "token", content }));
  const shopper = (await openShop({ agents: { search } })).connect();
  await shopper.send({ type: "query", content: "x", website_code: SHOP });
  const tokens = (await shopper.until("done")).filter(({ type }) => type === "token");
  expect(tokens.map(({ content }) => content)).toEqual(texts);
});

test("a burst leaves in one write, and a lone token does not wait for the next", async () => {
  const resume = latch();
  const search: Agents["search"] = async function* () {
    yield { type: "token", content: "first" };
    await resume.opened;
    for (let count = 0; count < 200; count++) yield { type: "token", content: "." };
  };
  const { server } = await openShop({ agents: { search } });
  const http = createServer();
  onTestFinished(() => void http.close());
  server.attach(http);
  const connected = once(http, "connection");
  const shopper = new Shopper(`${(await listen(http, { port: 0 })).url}/ws/unified/s`);
  await shopper.send({ type: "query", content: "x", website_code: SHOP });
  await shopper.until("token");
  const raw: Socket = (await connected)[0];
  const write = vi.spyOn(raw, "write");
  resume.open();
  expect(await shopper.answer()).toBe(".".repeat(200));
  expect(write).toHaveBeenCalledTimes(1);
});

test("an oversized frame closes only its own socket, with 1009 and the limit", async () => {
  const { connect } = await openShop({ limits: { maxFrameBytes: 1000 } });
  const [other, big] = [connect(), connect()];
  await other.ping();
  await big.send({ type: "query", content: "x".repeat(1000) });
  expect(await big.closed).toEqual({ code: 1009, reason: "The frame is too large (maxFrameBytes is 1000)" });
  expect(await other.ask()).toBe("anonymous");
});

test("a binary frame gets an error, and text that is not UTF-8 closes its socket", async () => {
  const { connect } = await openShop();
  const shopper = connect();
  await shopper.ping();
  shopper.ws.send(Buffer.from("{}"));
  expect(await shopper.answer()).toContain("Binary");
  expect(await shopper.ask()).toBe("anonymous");
  shopper.ws.send(Buffer.from([0xff]), { binary: false });
  expect((await shopper.closed).code).toBe(1007);
  expect(await connect().ask()).toBe("anonymous");
});

test("a client that stops reading and one that floods are ended, while another completes every turn", async () => {
  const { logger, lines } = recordingLogger();
  const stop = latch();
  let stopped = false;
  const search: Agents["search"] = async function* ({ content }) {
    for (let sent = 0; content === "much" && !stopped && sent < 2_000; sent++) {
      yield { type: "token", content: "x".repeat(32_000) };
      await new Promise(setImmediate);
    }
    if (content === "much") await stop.opened;
    yield { type: "token", content };
  };
  const limits = { maxBufferedBytes: 64_000, maxTurnLength: 100_000_000, messagesPerSecond: 1 };
  const { connect } = await openShop({ agents: { search }, limits, logger });
  const [deaf, flooder, shopper] = [connect(), connect(), connect()];
  await Promise.all([deaf.ping(), flooder.ping()]);
  deaf.ws.pause();
  await deaf.send({ type: "query", content: "much", website_code: SHOP });
  for (let count = 0; count < 2_000; count++) flooder.ws.send("not JSON");

  for (let turn = 0; turn < 50; turn++) expect(await shopper.ask(`turn ${turn}`)).toBe(`turn ${turn}`);
  expect((await flooder.closed).code).toBe(4002);
  await vi.waitUntil(() => lines.some(({ reason }) => reason === "slow_reader"), 20_000);
  stopped = true;
  stop.open();
  deaf.ws.resume();
  expect((await deaf.closed).code).toBe(1006);
  expect(lines.filter(({ reason }) => reason === "invalid_frame").length).toBeLessThan(50);
});
