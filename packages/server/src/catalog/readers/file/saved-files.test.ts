import { expect, test } from "vitest";
import { load, skus, warnings } from "../testing/files.js";

function encode(text: string, encoding: string): Uint8Array {
  const letters = new TextDecoder(encoding).decode(Uint8Array.from({ length: 256 }, (_, byte) => byte));
  return Uint8Array.from(text, (letter) => letters.indexOf(letter));
}

const NAMES: [encoding: string, language: string, ...names: string[]][] = [
  ["windows-1252", "French", "Théière émaillée", "Crème brûlée à l'érable", "Où sont les clés"],
  ["windows-1252", "Italian", "Caffè più forte", "Tiramisù così buono", "Ragù di città", "Lunedì"],
  ["windows-1252", "German", "Größe für Füße", "Übergröße", "Kühlbox 2 m³", "Fläche 4 m²"],
  ["windows-1252", "Spanish", "Piñata pequeña", "¿Qué más?", "Edición única"],
  ["windows-1252", "Icelandic", "Þjóðlegur jakki", "Íþróttaskór", "Góðæri"],
  ["windows-1250", "Polish", "Biała koszulka", "Żółty ręcznik", "Płaszcz męski", "Brązowy pasek"],
  ["windows-1250", "Czech", "Dětské tričko", "Dřevěný stůl", "Květináč"],
  ["windows-1251", "Russian", "Чайник стальной", "Кружка белая"],
  ["macintosh", "French", "Théière émaillée", "Crème fraîche", "Cafetière"],
  ["macintosh", "German", "Kühlbox für Getränke", "Größere Tür", "Grüne Mütze"],
];

test.each(NAMES)("tells %s from %s words, and names its guess", async (encoding, _, ...names) => {
  const text = `sku,name\n${names.map((name, at) => `S${at},${name}\n`).join("")}`;
  const catalog = await load(encode(text, encoding));
  expect(catalog.products.map(({ name }) => name).sort()).toEqual(names.sort());
  expect(warnings(catalog)).toContain(`read as ${encoding}`);
});

test.each([
  ["a byte-order mark saved twice", "\ufeff\ufeffsku,name,price\nA,Cup,4.5\nB,Mug,6\n"],
  ["a byte-order mark saved as text", "ï»¿sku,name,price\nA,Cup,4.5\nB,Mug,6\n"],
  ["each line in quotes", '"sku,name,price"\n"A,""Cup"",4.5"\n"B,Mug,6"\n'],
  ["a tail of semicolons", "sku,name,price;;\nA,Cup,4.5;;\nB,Mug,6;;\n"],
  ["a title that looks like YAML", "Date: today\nShop: ours\nsku,name,price\nA,Cup,4.5\nB,Mug,6\n"],
])("reads a table with %s", async (_, text) => {
  expect((await load(text)).products).toMatchObject([
    { sku: "A", name: "Cup", price: 4.5 },
    { sku: "B", name: "Mug", price: 6 },
  ]);
});

const LONG = `sku,name,price,status\n${Array.from({ length: 12 }, (_, at) => `S${at},Cup ${at},125,draft\n`).join("")}A,Mug,5,active\n`;

test("refuses a table that ends in the middle of a row", async () => {
  await expect(load(`${LONG}B,Jug,12`)).rejects.toThrow(/row 15.*cut short/);
});

test.each([
  ["a line break", "B,Jug,12\n"],
  ["a whole row", "B,Jug,12,active"],
  ["one of several short rows", "B,Jug,12\nC,Pot,3"],
])("reads a table that ends with %s", async (_, end) => {
  expect(skus(await load(LONG + end))).toContain("B");
});

test("a broken native catalog is reported as one, and not read as a table", async () => {
  await expect(load("our shop, 2026\nproducts:\n  - sku: A\n    name: Cup\n")).rejects.toThrow(/line \d/);
});

test("a WordPress export is refused, with the export to use", async () => {
  const xml =
    "<rss><channel><wp:wxr_version>1.2</wp:wxr_version><item><title>Cup</title></item></channel></rss>";
  await expect(load(xml)).rejects.toThrow("Products → Export");
});
