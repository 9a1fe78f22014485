import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { compatibility, variantFits } from "../../../agents/platform/compatibility.js";
import type { PlatformState } from "../../../agents/platform/state.js";
import type { Platform } from "../../fitment.js";
import type { CatalogData } from "../../model.js";
import { type NativeCatalog, readNativeCatalog } from "../native/index.js";
import { applyFitmentFile } from "./index.js";

const folder = mkdtempSync(join(tmpdir(), "aislewire-fitment-"));
afterAll(() => rmSync(folder, { recursive: true }));

const shop: NativeCatalog = {
  products: [
    { sku: "PIPE-A", name: "Pipe A", type: "Pipe" },
    { sku: "PIPE-B", name: "Pipe B", type: "Pipe" },
    { sku: "0042", name: "Pipe C", type: "Pipe" },
    { sku: "TIP-1", name: "Tip", type: "Tip", variants: [{ sku: "TIP-1" }, { sku: "TIP-2" }] },
    { sku: "POLISH", name: "Polish", type: "Care" },
  ],
};

function load(text: string | Buffer, catalog = shop): Promise<CatalogData> {
  const path = join(folder, "cars.csv");
  writeFileSync(path, text);
  return applyFitmentFile(readNativeCatalog(catalog), path);
}

function stateOf({ id, ...platform }: Platform): PlatformState {
  return { ...platform, platformId: id, interfaceIds: [...platform.interfaceIds] };
}

/** Each platform, with the SKUs that are known to fit it. */
function summary({ fitment, products }: CatalogData): Record<string, string> {
  const entries = fitment.platforms.map((platform) => {
    const { make, model, variant, yearFrom, yearTo } = platform;
    const skus = products
      .filter((product) => compatibility(product, stateOf(platform)))
      .flatMap((product) =>
        product.variants.length
          ? product.variants.filter((each) => variantFits(each, stateOf(platform)))
          : [product],
      );
    return [
      [make, model, variant, yearFrom, yearTo].filter(Boolean).join(" "),
      skus.map(({ sku }) => sku).join(" "),
    ];
  });
  return Object.fromEntries(entries);
}

describe("a table of SKUs", () => {
  const expected = { "Orbit Dash Café 2010 2015": "PIPE-A TIP-2" };

  it.each([
    [
      "plain",
      "make,model,variant,year from,year to,sku\nOrbit,Dash,Café,2010,2015,PIPE-A\nORBIT,dash,café,2010,2015,tip-2",
    ],
    ["with a list of SKUs", 'Make,Model,Trim,Years,Part Number\nOrbit,Dash,Café,2010-2015,"PIPE-A, TIP-2"'],
    [
      "in German, under a title",
      Buffer.from(
        "Passliste\r\n\r\nHersteller;Modell;Variante;Baujahr;Artikelnummer\r\nOrbit;Dash;Café;2010 bis 2015;PIPE-A|TIP-2",
        "latin1",
      ),
    ],
    [
      "with an odd name for the SKUs",
      "MAKE, MODEL, ENGINE, FROM, TO, QTY, KIT REF, SKU\nOrbit, Dash, Café,2010,2015,42, PIPE-A,x\nOrbit, Dash, Café,2010,2015,1, TIP-2,y",
    ],
    [
      "with a row for each year",
      `year,make,model,submodel,sku\n${[2010, 2011, 2012, 2013, 2014, 2015].map((year) => `${year},Orbit,Dash,Café,PIPE-A|TIP-2`).join("\n")}`,
    ],
  ])("is read %s", async (_, text) => {
    expect(summary(await load(text))).toEqual(expected);
  });

  it("gives each year the parts of every row that covers it", async () => {
    const data = await load(
      "make,model,variant,years,sku\nOrbit,Dash,GT,2010-2015,PIPE-A\nOrbit,Dash,GT,2013+,PIPE-B\nOrbit,Dash,,2018-2019,42",
    );
    expect(summary(data)).toEqual({
      "Orbit Dash GT 2010 2012": "PIPE-A",
      "Orbit Dash GT 2013 2015": "PIPE-A PIPE-B",
      "Orbit Dash GT 2016 2017": "PIPE-B",
      "Orbit Dash GT 2018 2019": "PIPE-B 0042",
      "Orbit Dash GT 2020": "PIPE-B",
      "Orbit Dash 2018 2019": "0042",
    });
  });

  it("gives the same ids whatever the order of the rows", async () => {
    const rows = ["Orbit,Dash,PIPE-A", "Vega,One,PIPE-B"];
    const ids = async (): Promise<number[]> =>
      (await load(`make,model,sku\n${rows.reverse().join("\n")}`)).fitment.platforms.map(({ id }) => id);
    expect(await ids()).toEqual((await ids()).reverse());
  });

  it("keeps a platform's id when its last year moves on", async () => {
    const idUntil = async (year: number): Promise<number | undefined> =>
      (await load(`make,model,years,sku\nOrbit,Dash,2020-${year},PIPE-A`)).fitment.platforms[0]?.id;
    expect(await idUntil(2026)).toBe(await idUntil(2027));
  });

  it("offers a product with no row only if its kind needs none, or it is universal", async () => {
    const data = await load("make,model,sku\nOrbit,Dash,PIPE-A\nUniversal,,0042");
    const [car] = data.fitment.platforms.map(stateOf);
    expect(data.products.map((product) => compatibility(product, car))).toEqual([
      true,
      false,
      null,
      null,
      null,
    ]);
    expect(data.warnings).toEqual([expect.stringMatching(/no row .*: "PIPE-B"\./)]);
  });

  it("warns of every row that it could not use in full", async () => {
    const data = await load(
      "make,model,years,sku\nOrbit,Dash,,PIPE-A|PIPE-B|42\n,Dash,,PIPE-A\nOrbit,Zip,,GONE\nOrbit,Zap,late,PIPE-A\nOrbit,Zup,,",
    );
    expect(data.warnings).toEqual([
      expect.stringMatching(/row 3 .*skipped/),
      expect.stringMatching(/row 4 \("GONE"\): the catalog has no product/),
      expect.stringMatching(/row 5 \("late"\): these years/),
      expect.stringMatching(/row 6: it names no SKU/),
    ]);
    expect(summary(data)).toMatchObject({ "Orbit Zip": "", "Orbit Zap late": "PIPE-A" });
  });

  it.each([
    ["make,sku\nOrbit,PIPE-A", /"model" column|no header/],
    ["make,model,sku\nOrbit,Dash,OTHER", /no column holds a SKU of the catalog \(such as "PIPE-A"\)/],
    ["make,model,old,new\nOrbit,Dash,PIPE-A,PIPE-B", /both "old" and "new"/],
    ["make,model,sku\n,,PIPE-A", /no row names a make and a model/],
  ])("refuses %j", async (text, message) => {
    await expect(load(text)).rejects.toThrow(message);
  });
});

describe("a table of interfaces", () => {
  const lenses: NativeCatalog = {
    products: [
      { sku: "L1", name: "Wide", attributes: { mount: "K-Mount" } },
      { sku: "L2", name: "Tele", tags: ["z mount"] },
      { sku: "L3", name: "Macro" },
      {
        sku: "L4",
        name: "Zoom",
        variants: [
          { sku: "L4K", options: { mount: "K Mount" } },
          { sku: "L4Q", options: { mount: "Q" } },
        ],
      },
    ],
  };

  it("links products by an attribute, an option, a tag or a row of their own", async () => {
    const data = await load(
      "brand,model,mount,sku\nOrbit,K1,K Mount,\nOrbit,Z1,Z Mount|Y Mount,\n,,Z Mount,L3",
      lenses,
    );
    expect(summary(data)).toEqual({ "Orbit K1": "L1 L4K", "Orbit Z1": "L2 L3" });
    expect(data.fitment.archetypes).toMatchObject([{ makes: ["Orbit"], interfaceIds: { length: 3 } }]);
    expect(data.warnings).toEqual([expect.stringContaining('no product has these interfaces: "Y Mount"')]);
  });

  it("adds to the equipment of a native catalog", async () => {
    const data = await load("make,model,interface\nOrbit,K1,prongs\nOrbit,K2,7", {
      products: [{ sku: "M", name: "Mount", interfaces: 7 }],
      interfaces: [{ id: 7, label: "Prongs" }],
      archetypes: [{ id: 3, name: "Camera", makes: "Orbit", interfaces: 7 }],
      platforms: [{ id: 5, make: "Orbit", model: "K-1" }],
    });
    expect(summary(data)).toEqual({ "Orbit K-1": "M", "Orbit K2": "M" });
    expect(data.fitment.platforms).toMatchObject([{ id: 5 }, { archetypeId: 3 }]);
  });
});
