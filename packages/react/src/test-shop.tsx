import { type AislewireClient, type ClientOptions, createClient } from "@aislewire/client";
import { createMockShop, type MockShop } from "@aislewire/mock";
import { cleanup, type RenderHookResult, renderHook, waitFor } from "@testing-library/react";
import { setupServer } from "msw/node";
import { type ReactNode, StrictMode } from "react";
import { afterAll, afterEach, beforeAll, beforeEach, expect, vi } from "vitest";
import { AislewireProvider } from "./provider.js";

export interface TestShop {
  shop: MockShop;
  /** The test's client. */
  client(): AislewireClient;
  /** Closes the client and makes another on the same storage, as a page load does. */
  reload(options?: Partial<ClientOptions>): void;
  sockets(): number;
  requestTypes(): string[];
  Wrapper(props: { children?: ReactNode }): ReactNode;
  mount<Result, Props>(hook: (props: Props) => Result, initialProps?: Props): RenderHookResult<Result, Props>;
}

/** Waits until a hook's result has these fields. */
export function shows(view: { result: { current: object } }, fields: object): Promise<void> {
  return waitFor(() => expect(view.result.current).toMatchObject(fields), { timeout: 20_000, interval: 5 });
}

/** The demo shop behind msw, and a fresh client per test. Hooks mount under StrictMode; a React warning fails the test. */
export function testShop(): TestShop {
  const shop = createMockShop();
  const server = setupServer(...shop.handlers);
  let client: AislewireClient | undefined;
  let sockets = 0;

  const reload = (options?: Partial<ClientOptions>): void => {
    client?.close();
    client = createClient({
      url: "wss://api.example.com",
      websiteCode: "https://example.com/",
      // On a loaded machine, the defaults could give up on a socket that the tests count.
      timeouts: { connectMs: 60_000, pongMs: 60_000 },
      WebSocket: class extends WebSocket {
        constructor(url: string) {
          super(url);
          sockets++;
        }
      },
      ...options,
    });
  };
  const current = (): AislewireClient =>
    client ?? expect.unreachable("There is a client only during a test.");
  // biome-ignore lint/correctness/noComponentHookFactories: made once for a test file, outside any render
  const Wrapper = ({ children }: { children?: ReactNode }): ReactNode => (
    <StrictMode>
      <AislewireProvider client={current()}>{children}</AislewireProvider>
    </StrictMode>
  );

  beforeAll(() => server.listen({ onUnhandledRequest: "error" }));
  afterAll(() => server.close());
  beforeEach(() => {
    vi.spyOn(console, "error");
    history.replaceState(null, "", "/running-shoes/");
    sockets = 0;
    reload();
  });
  afterEach(async () => {
    cleanup();
    client?.close();
    sessionStorage.clear();
    await shop.reset();
    const warnings = [...vi.mocked(console.error).mock.calls];
    vi.restoreAllMocks();
    expect(warnings).toEqual([]);
  });

  return {
    shop,
    client: current,
    reload,
    sockets: () => sockets,
    requestTypes: () => shop.requests.map(({ type }) => type),
    Wrapper,
    mount: (hook, initialProps) => renderHook(hook, { wrapper: Wrapper, initialProps }),
  };
}
