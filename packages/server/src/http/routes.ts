import type { IncomingMessage, ServerResponse } from "node:http";
import { firstQuestion } from "../agents/discovery/index.js";
import { quoted } from "../agents/turn-error.js";
import type { ServerOptions } from "../config/options.js";
import type { Engine } from "../engine/engine.js";
import { type Website, websiteKey } from "../engine/website.js";
import { isDenial } from "../gate/denial.js";
import type { Gate } from "../gate/gate.js";
import { UNCHECKABLE } from "../gate/jwt.js";
import type { Reporter } from "../ops/reporter.js";
import { postNotice } from "./notices.js";
import { type Exchange, HttpError, requireToken, send, sendCacheable, unauthorized } from "./respond.js";

export type RequestHandler = (request: IncomingMessage, response: ServerResponse) => boolean;

interface Route {
  method: "GET" | "POST";
  /** Any site's pages may read it. It takes no cookies, so that gives nothing away. */
  cors?: true;
  answer(exchange: Exchange): void | Promise<void>;
}

interface Parts {
  options: ServerOptions;
  engine: Engine;
  gate: Gate;
  reporter: Reporter;
  isBuiltIn(agent: "category" | "product"): boolean;
}

/** The website that `?website=` names. With one website it can be left out. */
function websiteOf({ options, engine }: Parts, query: URLSearchParams): Website | undefined {
  const code =
    query.get("website") ?? (options.websites.length === 1 ? options.websites[0]?.code : undefined);
  if (code === undefined) return undefined;
  const website = engine.website(code);
  if (!website) throw new HttpError(404, "INVALID_WEBSITE", `Unknown website ${quoted(code)}`);
  return website;
}

async function getFirstQuestion(parts: Parts, exchange: Exchange): Promise<void> {
  const { authenticator } = parts.gate;
  if (authenticator?.required) {
    const user = await authenticator.ofRequest(exchange.request, {
      trustedOrigin: false,
      authMayFollow: false,
    });
    if (user === UNCHECKABLE)
      throw new HttpError(503, "UNAVAILABLE", UNCHECKABLE.reason, { "Retry-After": "1" });
    if (user === null || isDenial(user)) throw unauthorized();
  }
  const website = websiteOf(parts, exchange.query);
  const url = exchange.query.get("page");
  if (!website || !url)
    throw new HttpError(400, "INVALID_PAYLOAD", `${website ? "page" : "website"} is required`);
  const scope = authenticator?.required ? "private" : "public";
  // Most of a shop's pages have no question, and its templates will ask about each of them.
  const cached = { "Cache-Control": `${scope}, max-age=60` };
  const page = website.catalog?.resolvePage(url);
  if (!page) throw new HttpError(404, "UNKNOWN_PAGE", `No product or category is at ${quoted(url)}`, cached);
  const frame = parts.isBuiltIn(page.kind) ? firstQuestion(website, page) : null;
  if (!frame)
    throw new HttpError(404, "NO_QUESTION", `There is no first question for ${quoted(url)}`, cached);
  sendCacheable(exchange, frame, scope);
}

function documentRoute(parts: Parts, kind: "schema" | "asyncapi"): Route {
  const documents = new Map<string, unknown>();
  return {
    method: "GET",
    cors: true,
    async answer(exchange) {
      const code = websiteOf(parts, exchange.query)?.code ?? "";
      if (!documents.has(code)) {
        const { asyncApiDocument, jsonSchema } = await import("@aislewire/protocol/json-schema");
        const { metadata } =
          parts.options.websites.find((site) => websiteKey(site.code) === websiteKey(code)) ?? {};
        documents.set(code, (kind === "schema" ? jsonSchema : asyncApiDocument)({ metadata }));
      }
      sendCacheable(exchange, documents.get(code), "public");
    },
  };
}

function routesOf(parts: Parts): Map<string, Route> {
  const { options, engine, reporter } = parts;
  const { noticeToken, metricsToken } = options;
  const { metrics } = reporter;
  const routes = new Map<string, Route>();
  routes.set("/healthz", { method: "GET", answer: ({ response }) => send(response, 200, '{"status":"ok"}') });
  routes.set("/readyz", {
    method: "GET",
    async answer({ response }) {
      const ready = !engine.draining && (await engine.ready());
      const status = ready ? "ready" : engine.draining ? "draining" : "store_unavailable";
      send(response, ready ? 200 : 503, JSON.stringify({ status }));
    },
  });
  routes.set("/first-question", { method: "GET", cors: true, answer: (it) => getFirstQuestion(parts, it) });
  routes.set("/schema.json", documentRoute(parts, "schema"));
  routes.set("/asyncapi.json", documentRoute(parts, "asyncapi"));
  if (metrics) {
    routes.set("/metrics", {
      method: "GET",
      async answer({ request, response }) {
        if (metricsToken !== undefined) requireToken(request, metricsToken);
        send(response, 200, await metrics.text(), { "Content-Type": metrics.contentType });
      },
    });
  }
  if (noticeToken !== undefined) {
    routes.set("/notices", {
      method: "POST",
      answer(exchange) {
        requireToken(exchange.request, noticeToken);
        return postNotice(engine, exchange);
      },
    });
  }
  return routes;
}

async function follow(route: Route, exchange: Exchange): Promise<void> {
  const { request, response } = exchange;
  const allowed = route.method === "GET" ? ["GET", "HEAD"] : [route.method];
  if (route.cors) response.setHeader("Access-Control-Allow-Origin", "*");
  if (route.cors && request.method === "OPTIONS") {
    const headers = "Authorization, If-None-Match";
    response
      .writeHead(204, { "Access-Control-Allow-Headers": headers, "Access-Control-Max-Age": 7200 })
      .end();
  } else if (allowed.includes(request.method ?? "")) await route.answer(exchange);
  else throw new HttpError(405, "METHOD_NOT_ALLOWED", `Use ${route.method}`, { Allow: allowed.join(", ") });
}

export function sendError(response: ServerResponse, { status, code, message, headers }: HttpError): void {
  if (response.headersSent) response.destroy();
  else send(response, status, JSON.stringify({ type: "error", content: message, error_code: code }), headers);
}

/** The server's HTTP endpoints. The handler returns false, with the request untouched, for any other path. */
export function createRoutes(parts: Parts, storefront: RequestHandler | null): RequestHandler {
  const routes = routesOf(parts);
  const fail = (response: ServerResponse, error: unknown): void => {
    if (response.destroyed) return;
    if (!(error instanceof HttpError)) parts.reporter.failed(error, { source: "http" });
    sendError(
      response,
      error instanceof HttpError ? error : new HttpError(500, "INTERNAL", "Internal error"),
    );
  };
  return (request, response) => {
    const [, path = "", search] = /^([^?]*)(.*)$/s.exec(request.url ?? "") ?? [];
    const route = routes.get(path);
    try {
      if (!route) return storefront?.(request, response) ?? false;
      follow(route, { request, response, query: new URLSearchParams(search) }).catch((error) =>
        fail(response, error),
      );
    } catch (error) {
      fail(response, error);
    }
    return true;
  };
}
