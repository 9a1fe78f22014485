import { HttpResponse } from "msw";
import { type Engine, firstQuestion } from "../../server/src/portable.js";

function refusal(status: number, code: string, content: string): Response {
  return HttpResponse.json({ type: "error", error_code: code, content }, { status });
}

/** Answers `GET /first-question`, for storefronts that render the first question themselves. */
export function answerFirstQuestion(
  engine: Engine,
  query: URLSearchParams,
  onlyCode: string | undefined,
): Response {
  const [code, url] = [query.get("website") ?? onlyCode, query.get("page")];
  if (!code || !url) return refusal(400, "INVALID_PAYLOAD", `${code ? "page" : "website"} is required`);
  const website = engine.website(code);
  if (!website) return refusal(404, "INVALID_WEBSITE", `The website ${JSON.stringify(code)} is not known`);
  const page = website.catalog?.resolvePage(url);
  if (!page) return refusal(404, "UNKNOWN_PAGE", `No product or category is at ${JSON.stringify(url)}`);
  const frame = firstQuestion(website, page);
  return frame
    ? HttpResponse.json(frame)
    : refusal(404, "NO_QUESTION", `There is no first question for ${JSON.stringify(url)}`);
}
