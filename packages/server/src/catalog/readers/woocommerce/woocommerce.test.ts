import { expect, test } from "vitest";
import { categorySizes, exposed, fixture, load, product, SECRETS, skus, warnings } from "../testing/files.js";

const EXPORT = fixture("woocommerce.csv");

test("gives published, listed products with WooCommerce's URLs, and no metadata", async () => {
  const catalog = await load(EXPORT);
  expect(catalog.data.format).toBe("woocommerce");
  expect(skus(catalog)).toEqual(["TEA-1", "POT-1", "SET-1"]);
  expect(product(catalog, "POT-1")).toMatchObject({
    price: 1249.5,
    regularPrice: null,
    inStock: true,
    externalId: "24",
  });
  expect(product(catalog, "SET-1").price).toBe(1249.5);
  expect(categorySizes(catalog)).toEqual({
    "/shop/": 3,
    "/product-category/gifts-boxes-tins/": 1,
    "/product-category/tea/": 1,
    "/product-category/tea/green/": 1,
    "/product-category/teaware/": 1,
  });
  expect(exposed(catalog)).not.toMatch(SECRETS);
  expect(exposed(catalog)).not.toMatch(/Uji|Glass|Clay/);
});

test("variations join their parent by SKU or id, and say which values are sold", async () => {
  const tea = product(await load(EXPORT), "TEA-1");
  expect(tea).toMatchObject({
    url: "/product/maitres-green-tea/",
    description: "Grassy.\nLeaves\nSteep for two minutes.",
    price: 7.5,
    regularPrice: 9.5,
    imageUrl: "https://img.example/a.jpg",
  });
  expect(tea.attributes).toEqual({ weight: ["50 g", "100 g"], grind: ["Whole", "Cut"] });
  expect(tea.variants.map(({ externalId, inStock }) => [externalId, inStock])).toEqual([
    ["22", true],
    ["23", false],
  ]);
});

test("a meta field is shown only on request", async () => {
  const catalog = await load(EXPORT, { attributes: { include: ["origin"] } });
  expect(product(catalog, "TEA-1").attributes.origin).toEqual(["Uji"]);
});

test.each([
  "ID,Type,UGS,Nom,Publié,Tarif régulier,Catégories,Nom de l’attribut 1,Valeur(s) de l’attribut 1 ",
  "ID,Typ,Artikelnummer,Name,Veröffentlicht,Regulärer Preis,Kategorien,Attribut 1 Name,Attribut 1 Wert(e)",
  "ID,Tipo,SKU,Nombre,Publicado,Precio normal,Categorías,Nombre del atributo 1,Valor(es) del atributo 1",
  "ID,Tipo,SKU,Nome,Pubblicato,Prezzo di listino,Categorie,Nome dell'attributo 1,Valore dell'attributo 1",
  "ID,Tipo,SKU,Nome,Publicado,Preço,Categorias,Nome do atributo 1,Valores do atributo 1",
  "ID,Type,SKU,Naam,Gepubliceerd,Reguliere prijs,Categorieën,Attribuut 1 naam,Attribuut 1 waarde(n)",
  "Identyfikator,Rodzaj,SKU,Nazwa,Opublikowano,Cena,Kategorie,Nazwa atrybutu 1,Wartości atrybutu 1",
])("reads the headers %s", async (header) => {
  const catalog = await load(
    `${header}\n1,simple,A,Tin,1,"4,5",Box,Ton,"Rot, Blau"\n2,simple,B,Jar,'-1,3,Box`,
  );
  expect(catalog.data.format).toBe("woocommerce");
  expect(catalog.products).toMatchObject([{ sku: "A", price: 4.5, attributes: { ton: ["Rot", "Blau"] } }]);
});

test.each([
  { gtin: true, lowStock: true },
  { gtin: false, lowStock: true },
  { gtin: false, lowStock: false },
])("reads an unknown language by the exporter's order: %o", async ({ gtin, lowStock }) => {
  const row = (
    id: string,
    type: string,
    sku: string,
    published: string,
    price: string,
    parent: string,
  ): string[] => [
    ...[
      id,
      type,
      sku,
      ...(gtin ? ["4006"] : []),
      "Muki",
      published,
      "0",
      "visible",
      "",
      "Iso",
      "",
      "",
      "taxable",
      "",
      "1",
      "3",
    ],
    ...[
      ...(lowStock ? [""] : []),
      "0",
      "0",
      "1",
      "2",
      "3",
      "4",
      "1",
      "",
      "",
      price,
      "Astiat",
      "",
      "",
      "",
      "",
      "",
      parent,
      "",
      "",
      "",
      "",
      "",
      "0",
    ],
    ...["Väri", "Musta", "1", "1"],
  ];
  const headers = row("", "", "", "", "", "").map(
    (_, index) => `Sarake ${"abcdefghijklmnopqrstuvwxyz"[index % 26]}`,
  );
  const weight = 17 + Number(gtin) + Number(lowStock);
  headers.splice(weight, 4, "Paino (kg)", "Pituus (cm)", "Leveys (cm)", "Korkeus (cm)");
  headers.splice(
    -4,
    4,
    "Ominaisuus 1 nimi",
    "Ominaisuus 1 arvot",
    "Ominaisuus 1 näkyvissä",
    "Ominaisuus 1 yleinen",
  );
  if (gtin) headers[3] = "GTIN tai EAN";
  const rows = [
    headers,
    row("1", "variable", "M", "1", "", ""),
    row("2", "variation", "M-1", "1", "12", "M"),
    row("3", "simple", "D", "-1", "5", ""),
  ];
  const catalog = await load(rows.map((cells) => cells.join(",")).join("\n"));
  expect(catalog.products).toMatchObject([
    { sku: "M", name: "Muki", price: 12, attributes: { vari: ["Musta"] } },
  ]);
  expect(categorySizes(catalog)["/product-category/astiat/"]).toBe(1);
});

test("namesakes are numbered by age, and a variation with no parent is reported", async () => {
  const catalog = await load(
    "ID,Type,SKU,Name,Regular price,Parent\n9,simple,A,Cup,1,\n4,simple,B,Cup,1,\n5,variation,C,Cup,1,GONE",
  );
  expect(catalog.products.map(({ url }) => url)).toEqual(["/product/cup-2/", "/product/cup/"]);
  expect(warnings(catalog)).toContain(
    'row 4 ("GONE"): skipped, because it is a variation whose parent is not in the file.',
  );
});

test("a German shop spells out umlauts in URLs, and a product that awaits review is hidden", async () => {
  const catalog = await load(
    "ID,Typ,Artikelnummer,Name,Veröffentlicht,Sichtbarkeit im Katalog,Kurzbeschreibung,Regulärer Preis\n" +
      "1,simple,A,Grüne Mütze,1,visible,,9\n2,simple,B,Schal,2,visible,,9\n",
  );
  expect(catalog.products).toMatchObject([{ sku: "A", url: "/product/gruene-muetze/" }]);
  expect(catalog.resolvePage("/product/grune-mutze/")).toMatchObject({ product: { sku: "A" } });
});
