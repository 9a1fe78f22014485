import { afterEach, expect, it, vi } from "vitest";
import { ensureWebSocketGlobal } from "./web-socket-global.js";

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

it("leaves a WebSocket that exists", () => {
  class Own {}
  vi.stubGlobal("WebSocket", Own);
  ensureWebSocketGlobal();
  expect(globalThis.WebSocket).toBe(Own);
});

it("installs one that hands real connections to ws", () => {
  vi.stubGlobal("WebSocket", undefined);
  vi.spyOn(process, "cwd").mockReturnValue(`${import.meta.dirname}/../../client`);
  ensureWebSocketGlobal();
  expect(WebSocket.OPEN).toBe(1);
  expect(() => new WebSocket("not a URL")).toThrow("Invalid URL: not a URL");
});
