import type { PlatformMessage } from "@aislewire/protocol";
import { describe, expect, it } from "vitest";
import { Catalog } from "../../catalog/catalog.js";
import { type NativeCatalog, readNativeCatalog } from "../../catalog/readers/native/index.js";
import { demoCatalog } from "../../demo-shop/index.js";
import { createWebsite } from "../../engine/website.js";
import type { AgentContext, SessionState } from "../agent.js";
import { compatibility, variantFits } from "./compatibility.js";
import { platformAgent } from "./index.js";

type Request = Parameters<typeof platformAgent>[0];

function session(document: NativeCatalog = demoCatalog) {
  const catalog = new Catalog(readNativeCatalog(document));
  const state: SessionState = {};
  const context = { website: createWebsite({ code: "shop", catalog }), state, page: null } as AgentContext;
  const send = (request: Request): PlatformMessage =>
    [...(platformAgent(request, context) as Iterable<PlatformMessage>)][0] as PlatformMessage;
  return {
    catalog,
    state,
    send,
    resolve: (make: string, model: string, sku?: string) =>
      send({ type: "resolve_platform", make, model, sku }),
    select: (archetype_id: number, ids: number[], make?: string, model?: string) =>
      send({ type: "select_interfaces", archetype_id, selected_interface_ids: ids, make, model }),
    /** Answers a clarification by the labels of its options. */
    choose(frame: PlatformMessage, ...labels: string[]): PlatformMessage {
      if (frame.type !== "interface_clarification")
        throw new Error(`Expected a clarification, got ${frame.type}`);
      const ids = labels.map((label) => frame.options.find((option) => option.label === label)?.id ?? -1);
      return send({ ...frame, type: "select_interfaces", selected_interface_ids: ids });
    },
    fits: (sku: string) =>
      catalog.products
        .filter((product) => product.sku === sku)
        .map((product) => compatibility(product, state.platform))[0],
  };
}

describe("tiers", () => {
  it.each(["X-1000", "x 1000", "explorer", "Explorre", "Acme X1000 action camera"])(
    "resolves %s with its canonical name",
    (model) => {
      const shop = session();
      expect(shop.resolve("ACME", model)).toEqual({
        type: "platform_resolved",
        platform_id: 41,
        archetype_id: 10,
        make: "Acme",
        model: "X-1000",
      });
      expect(["ACC-MOUNT-01", "ACC-MOUNT-02", "RUN-TRAIL-01"].map(shop.fits)).toEqual([true, false, null]);
    },
  );

  it("asks for the interfaces of a known model that lists none", () => {
    const shop = session();
    expect(shop.resolve("Acme", "X-2000")).toMatchObject({
      archetype_id: 10,
      question: "Which interfaces does your Acme X-2000 have?",
      options: [{ id: 1 }, { id: 2 }, { id: 3 }],
    });
    expect(shop.state.platform).toBeUndefined();
    expect(shop.select(10, [1, 3, 1], "Acme", "X-2000")).toMatchObject({ platform_id: 42 });
    expect(shop.state.platform?.interfaceIds).toEqual([1, 3]);
  });

  it.each([
    ["Acme", "X-1001"],
    ["Acme", "X-1000 Pro"],
    ["Lumora", "Vista"],
    ["Nobody", "Z1 action camera"],
  ])("asks for the interfaces of %s %s, and gives it an id of its own", (make, model) => {
    const shop = session();
    const frame = shop.choose(shop.resolve(make, model), "Quick-Release");
    expect(frame).toMatchObject({ type: "platform_resolved", platform_id: expect.any(Number), make, model });
    expect(shop.catalog.data.fitment.platforms.map(({ id }) => id)).not.toContain(
      shop.state.platform?.platformId,
    );
    expect(session().select(10, [1], make.toUpperCase(), model)).toMatchObject({
      platform_id: shop.state.platform?.platformId,
    });
    expect(["ACC-MOUNT-01", "ACC-MOUNT-02"].map(shop.fits)).toEqual([false, true]);
  });

  it("forgets the platform when the next is not found, or on clear_platform", () => {
    const shop = session();
    for (const forget of [() => shop.resolve("Nobody", "Z1"), () => shop.send({ type: "clear_platform" })]) {
      shop.resolve("Acme", "X-1000");
      expect(forget()).toMatchObject({ type: "platform_resolved", platform_id: null, archetype_id: null });
      expect(shop.state).toEqual({});
    }
  });

  it("tells a make's families apart by the product in question", () => {
    const shop = session({
      products: [{ sku: "RACK", name: "Rack", interfaces: "Eyelets" }],
      interfaces: [{ label: "Prongs" }, { label: "Eyelets" }],
      archetypes: [
        { id: 1, name: "Camera", makes: "Omni", interfaces: "Prongs" },
        { id: 2, name: "Bike", makes: "Omni", interfaces: "Eyelets" },
      ],
    });
    expect(shop.resolve("Omni", "Z")).toMatchObject({ platform_id: null });
    expect(shop.resolve("Omni", "Z", "RACK")).toMatchObject({
      type: "interface_clarification",
      archetype_id: 2,
    });
  });
});

describe("variants", () => {
  const cars: NativeCatalog = {
    platforms: [
      { id: 1, make: "Orbit", model: "Dash", variant: "Petrol", year_to: 2015 },
      { id: 2, make: "Orbit", model: "Dash", variant: "Diesel", year_from: 2012, year_to: 2018 },
    ],
    products: [
      { sku: "P", name: "Petrol pipe", platforms: 1 },
      {
        sku: "B",
        name: "Bracket",
        variants: [
          { sku: "B1", platforms: 1 },
          { sku: "B2", platforms: "Orbit Dash Diesel" },
        ],
      },
    ],
  };

  it("asks which, and keeps only the parts and variants that fit it", () => {
    const shop = session(cars);
    expect(shop.choose(shop.resolve("Orbit", "Dash"), "Dash Diesel, 2012–2018")).toMatchObject({
      platform_id: 2,
      model: "Dash",
    });
    expect(["P", "B"].map(shop.fits)).toEqual([false, true]);
    expect(
      shop.catalog.productBySku("B")?.variants.map((variant) => variantFits(variant, shop.state.platform)),
    ).toEqual([false, true]);
  });

  it("takes several as any of them, and none as not found", () => {
    const shop = session(cars);
    const question = shop.resolve("Orbit", "Dash");
    shop.choose(question, "Dash Diesel, 2012–2018", "Dash Petrol, until 2015");
    expect(shop.fits("P")).toBe(true);
    expect(shop.choose(question)).toMatchObject({ platform_id: null });
  });

  it("goes on to the interfaces of a variant that lists none", () => {
    const shop = session({
      ...cars,
      interfaces: [{ label: "Tow bar" }],
      archetypes: [{ name: "Car", makes: "Orbit", interfaces: "Tow bar" }],
    });
    const second = shop.choose(shop.resolve("Orbit", "Dash"), "Dash Petrol, until 2015");
    expect(shop.choose(second, "Tow bar")).toMatchObject({ platform_id: 1 });
  });

  it("lists 200 at most, and says how to narrow them", () => {
    const platforms = Array.from({ length: 201 }, (_, index) => ({
      make: "Orbit",
      model: "Dash",
      variant: `V${index}`,
    }));
    const frame = session({ products: [], platforms }).resolve("Orbit", "Dash");
    expect(frame).toMatchObject({
      question: expect.stringContaining("add its year"),
      options: { length: 200 },
    });
  });
});

describe("refusals", () => {
  it("names what was not offered", () => {
    const shop = session();
    expect(() => shop.select(99, [1])).toThrow("archetype_id 99 is not known");
    expect(() => shop.select(10, [1, 4])).toThrow("has 4, which archetype 10 does not offer");
    expect(() => shop.resolve("Acme", " ")).toThrow("model must not be blank");
    expect(shop.state).toEqual({});
  });

  it("takes no interfaces as equipment that nothing attaches to", () => {
    const shop = session();
    expect(shop.select(10, [])).toMatchObject({ archetype_id: 10, model: "Action camera" });
    expect(shop.fits("ACC-MOUNT-08")).toBe(false);
  });
});
