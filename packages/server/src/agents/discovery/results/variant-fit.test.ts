import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { type Frame, openShop, SHOP } from "../../../http/test-shop.js";

const VAN = { type: "resolve_platform", website_code: SHOP, make: "Orla", model: "Van" };

/** A guide-only storefront on a shop whose rack fits the van in one variant and the bus in another. */
async function storefront(): Promise<(request: object) => Promise<Frame | undefined>> {
  const directory = await mkdtemp(join(tmpdir(), "variant-fit-"));
  onTestFinished(() => rm(directory, { recursive: true }));
  const fitment = join(directory, "fitment.csv");
  await writeFile(fitment, "Make,Model,SKU\nOrla,Van,RACK-S\nOrla,Bus,RACK-L\n");
  const variants = ["S", "L"].map((size) => ({ sku: `RACK-${size}`, options: { size } }));
  const catalog = { products: [{ sku: "RACK", name: "Rack", url: "/rack", variants }] };
  const shopper = (await openShop({ websites: [{ code: SHOP, catalog, fitment }] })).connect();
  await shopper.send(VAN);
  await shopper.until("platform_resolved");
  return async (request) => {
    await shopper.send(request);
    return (await shopper.until("done", "error")).find(({ type }) => type === "fit_evaluation");
  };
}

it.each([
  { type: "evaluate_fit", sku: "RACK-L" },
  { type: "start", sku: "RACK-L" },
  { type: "start", sku: "RACK-L", current_page: "/rack" },
  { ...VAN, sku: "RACK-L", handoff_target: "product_discovery" },
])("judges the variant that %j names, and offers the one that fits", async (request) => {
  const ask = await storefront();
  expect(await ask(request)).toMatchObject({
    current_product: { variant_match: { sku: "RACK-L" } },
    fit_evaluation: { is_good_fit: false, compatible: false },
    fit_explanation: {
      why_not_good_fit: "This version is not listed as fitting your Orla Van, but another is.",
    },
    alternative: {
      sku: "RACK",
      variant_match: { sku: "RACK-S" },
      why_better_for_you: ["Fits your Orla Van"],
    },
  });
});

it.each(["RACK", "RACK-S"])("says in which variant %s fits", async (sku) => {
  const ask = await storefront();
  expect(await ask({ type: "evaluate_fit", sku })).toMatchObject({
    fit_evaluation: { is_good_fit: true, compatible: true },
    fit_explanation: { why_good_fit: "Fits your Orla Van in the version RACK-S." },
  });
});
