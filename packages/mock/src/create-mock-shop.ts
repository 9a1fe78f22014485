import { CloseCode, type TurnRequest } from "@aislewire/protocol";
import { http, type WebSocketLink, ws } from "msw";
import { Catalog, demoCatalog, readNativeCatalog } from "../../server/src/portable.js";
import { Backend, SOCKET_PATH } from "./backend.js";
import { answerFirstQuestion } from "./first-question.js";
import { Gate } from "./gate.js";
import { checkFlow, checkFrames, type Frames } from "./scripts.js";
import type { MockRequest, MockShop, MockShopOptions } from "./types.js";
import { ensureWebSocketGlobal } from "./web-socket-global.js";

let demo: Catalog | undefined;
const links = new Map<string, WebSocketLink>();
/** msw runs every handler that matches a socket. The first shop takes it, so that `server.use` overrides. */
const taken = new WeakSet<object>();

function catalogOf({ catalog, products }: MockShopOptions): Catalog {
  if (catalog && products) throw new TypeError("Give createMockShop either catalog or products, not both.");
  if (catalog || products) return new Catalog(readNativeCatalog(catalog ?? { products }, "createMockShop"));
  demo ??= new Catalog(readNativeCatalog(demoCatalog));
  return demo;
}

/** Matches a path on the given server, whether its URL is written with ws or with http. */
function pattern(url: string | undefined, path: RegExp): RegExp {
  if (url === undefined) return path;
  const { host, pathname } = new URL(url, globalThis.location?.href);
  const base = `${host}${pathname.replace(/(\/ws\/unified)?\/?$/, "")}`;
  return new RegExp(`^\\w+://${base.replace(/[^\w/]/g, "\\$&")}${path.source}`);
}

/** Each link adds a listener that msw never removes, so a suite with a shop per test must share them. */
function linkTo(url: RegExp): WebSocketLink {
  const link = links.get(url.source) ?? ws.link(url);
  links.set(url.source, link);
  return link;
}

function count(name: string, value: number, least: number): number {
  if (value >= least && (Number.isInteger(value) || value === Infinity)) return value;
  throw new RangeError(`${name} must be a whole number from ${least} up, not ${value}.`);
}

/** A shop for tests and stories: the real server's engine and agents, behind msw handlers. */
export function createMockShop(options: MockShopOptions = {}): MockShop {
  ensureWebSocketGlobal();
  const requests: MockRequest[] = [];
  const websiteCodes = [options.websiteCode ?? "https://example.com/"].flat();
  const settings = {
    catalog: catalogOf(options),
    websiteCodes,
    guideOnly: options.guideOnly ?? false,
    onRequest: (request: MockRequest): void => void requests.push(request),
  };
  let backend = new Backend(settings);
  return {
    handlers: [
      linkTo(pattern(options.url, SOCKET_PATH)).addEventListener("connection", ({ client }) => {
        if (!taken.has(client)) backend.accept(client);
        taken.add(client);
      }),
      http.get(pattern(options.url, /\/first-question$/), ({ request }) => {
        const onlyCode = websiteCodes.length === 1 ? websiteCodes[0] : undefined;
        return answerFirstQuestion(backend.engine, new URL(request.url).searchParams, onlyCode);
      }),
    ],
    requests,
    script(flow, script, { times = 1 } = {}) {
      checkFlow(flow);
      if (typeof script !== "function") checkFrames(flow, script);
      // The engine routes only this flow's requests to the script.
      const frames =
        typeof script === "function" ? (script as (request: TurnRequest) => Frames) : () => script;
      backend.director.scripts.add({ flow, frames, times: count("times", times, 1) });
    },
    fail(code = "INTERNAL", message = "The mock shop was told to fail") {
      const frames = [{ type: "error", error_code: code, content: message }] as const;
      checkFrames("search", frames);
      backend.director.scripts.add({ flow: null, frames: () => frames, times: 1 });
    },
    hold({ flow = "search", after = 0 } = {}) {
      checkFlow(flow);
      const gate = new Gate(count("after", after, 0));
      backend.director.hold(flow, gate);
      return { reached: gate.reached, release: gate.release };
    },
    drop({ afterTokens = 0, code = CloseCode.LOST } = {}) {
      backend.drop(count("afterTokens", afterTokens, 0), code);
    },
    async notify(topic, data) {
      const { engine } = backend;
      await Promise.all(websiteCodes.map((website) => engine.notify({ website }, topic, data)));
    },
    reset() {
      const ended = backend;
      backend = new Backend(settings);
      requests.length = 0;
      return ended.close();
    },
  };
}
