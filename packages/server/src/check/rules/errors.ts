import { Closed, Finding, must } from "../finding.js";
import type { Probe, Rule } from "../probe.js";

const NOWHERE = "aislewire-check-no-such-thing";
const OTHER_WEBSITE = "https://no-such-shop.invalid/";

/** A request that any server answers once it knows the website. */
function unbound(probe: Probe): object {
  const current_page = probe.options.categoryPage ?? probe.options.productPage;
  return current_page ? { type: "start", current_page } : { type: "query", content: probe.options.query };
}

function refusal(id: string, title: string, request: object, code?: string): Rule {
  return {
    id,
    title,
    async run(probe) {
      const session = await probe.shared();
      (await session.ask({ ...request, ...probe.site })).refused(code);
      await session.ping();
    },
  };
}

export const errorRules: Rule[] = [
  {
    id: "website-required",
    title: "A first request without website_code gets INVALID_PAYLOAD",
    async run(probe) {
      (await (await probe.open()).ask(unbound(probe))).refused("INVALID_PAYLOAD");
    },
  },
  {
    id: "invalid-website",
    title: "An unknown website_code gets INVALID_WEBSITE",
    async run(probe) {
      const session = await probe.open();
      (await session.ask({ ...unbound(probe), website_code: OTHER_WEBSITE })).refused("INVALID_WEBSITE");
    },
  },
  {
    id: "website-binding",
    title: "Later requests inherit website_code, and a different one is refused",
    async run(probe) {
      const session = await probe.open();
      (await session.ask({ ...unbound(probe), ...probe.site })).accepted();
      const inherited = await session.ask(unbound(probe));
      must(!inherited.find("error"), "a request without website_code was refused", inherited.last);
      (await session.ask({ ...unbound(probe), website_code: OTHER_WEBSITE })).refused();
    },
  },
  {
    id: "invalid-payload",
    title: "A request that lacks a required field gets an error, and the socket stays open",
    async run(probe) {
      const session = await probe.shared();
      const error = (await session.ask({ type: "query", ...probe.site })).refused();
      must((error.error_code ?? "INVALID_PAYLOAD") === "INVALID_PAYLOAD", "expected INVALID_PAYLOAD", error);
      await session.ping();
    },
  },
  {
    id: "not-a-request",
    title: "Broken JSON and an unknown type each get an error",
    async run(probe) {
      const session = await probe.shared();
      try {
        (await session.ask('{"type": "query"')).refused();
        (await session.ask({ type: NOWHERE, ...probe.site })).refused();
      } catch (error) {
        // The guide does not say that the socket survives these.
        throw error instanceof Closed ? new Finding("warn", error.message) : error;
      }
    },
  },
  refusal("unknown-page", "An unknown current_page gets an error", {
    type: "start",
    current_page: `/${NOWHERE}/`,
  }),
  refusal(
    "invalid-category",
    "An unknown category_url gets INVALID_CATEGORY",
    { type: "start", category_url: `/${NOWHERE}/` },
    "INVALID_CATEGORY",
  ),
  refusal(
    "invalid-product",
    "An unknown sku gets INVALID_PRODUCT",
    { type: "start", sku: NOWHERE },
    "INVALID_PRODUCT",
  ),
];
