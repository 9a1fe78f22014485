import { type ClientMessage, safeParseClientMessage, type TurnRequest } from "@aislewire/protocol";
import type { Catalog } from "../../server/src/portable.js";

// The router refuses a page, SKU or category that the catalog lacks, before any script could answer.
// So such a request reaches it with one of these pages in place of its own target.
const PRODUCT_PAGE = "/aislewire-mock/scripted-product";
const CATEGORY_PAGE = "/aislewire-mock/scripted-category";
const ORIGINAL = "aislewire_mock_original";
const TARGETED = ["start", "resume", "get_recommendations", "evaluate_fit"];

export function standInKind(url: string): "product" | "category" | null {
  return url === PRODUCT_PAGE ? "product" : url === CATEGORY_PAGE ? "category" : null;
}

/** The text to give the engine for a scripted discovery, or null when the request will do as it is. */
export function withStandIn(request: ClientMessage, catalog: Catalog): string | null {
  const { sku, category_url, category_id, current_page, ...rest }: Record<string, unknown> = request;
  if (!TARGETED.includes(request.type) && !rest.handoff_target) return null;
  const url = category_url ?? current_page;
  const known = sku
    ? catalog.productBySku(String(sku))
    : category_id != null
      ? catalog.categoryById(Number(category_id))
      : url && catalog.resolvePage(String(url));
  if (known) return null;
  const isProduct = rest.handoff_target
    ? rest.handoff_target === "product_discovery"
    : request.type === "evaluate_fit" || (!!sku && request.type !== "get_recommendations");
  return JSON.stringify({
    ...rest,
    current_page: isProduct ? PRODUCT_PAGE : CATEGORY_PAGE,
    [ORIGINAL]: JSON.stringify(request),
  });
}

/** The request as the client sent it. */
export function asSent(request: TurnRequest): TurnRequest {
  const original: unknown = Reflect.get(request, ORIGINAL);
  const parsed = typeof original === "string" ? safeParseClientMessage(original) : null;
  return parsed?.success
    ? Object.assign({}, request, { current_page: undefined, [ORIGINAL]: undefined }, parsed.data)
    : request;
}
