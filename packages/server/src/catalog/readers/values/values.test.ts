import { expect, test } from "vitest";
import { openText } from "../file/open-text.js";
import { readExport } from "../read-export.js";
import { fileWith, load, warnings } from "../testing/files.js";
import { parseAmount } from "./amount.js";
import { readableName } from "./attribute-name.js";
import { parseDate } from "./dates.js";
import { label, plainText } from "./plain-text.js";
import { magentoSlug, slug, wordPressSlug } from "./slug.js";

test.each([
  ["1249.5", 1249.5, null],
  ["1.249,50 €", 1249.5, "EUR"],
  ["$1,249.50", 1249.5, null],
  ["CHF 1'249.50", 1249.5, "CHF"],
  ["1\u202f249,5 zł", 1249.5, "PLN"],
  ["Rs. 1,24,950.00", 124950, null],
  ["12,-", 12, null],
  ["34.000000", 34, null],
  ["1.234.567", 1234567, null],
  [".5", 0.5, null],
  ["0,125", 0.125, null],
  ["1.2E+03", 1200, null],
  ["US$ 5", 5, "USD"],
])("the price %s is %d", (text, amount, currency) => {
  expect(parseAmount(text)).toMatchObject({ amount, currency });
});

test.each(["-5", "(5)", "10-20", "12 kg", "1.2.3", "call us", "2 for 5", "50%", "12.05.2030"])(
  "%s is not a price",
  (text) => {
    expect(parseAmount(text)).toBeNull();
  },
);

test("1.234 is settled by the file's other prices or by a setting, and never guessed", async () => {
  const price = async (other: string, settings = {}): Promise<unknown> =>
    (await load(`sku;name;price\nA;Cup;1.234\nB;Mug;${other}`, settings)).products[0]?.price;
  expect([
    await price("4,50"),
    await price("4.50"),
    await price("4", { decimal: "," }),
    await price("4", { currency: "KWD" }),
  ]).toEqual([1234, 1.234, 1234, 1.234]);
  await expect(price("4")).rejects.toThrow('row 2: the price "1.234" can mean 1234 or 1.234');
});

test("a price in another currency is left out", async () => {
  const catalog = await load("sku,name,price\nA,Cup,5 EUR\nB,Mug,€6\nC,Jug,700 JPY");
  expect(catalog.products.map(({ price }) => price)).toEqual([5, 6, null]);
  expect(warnings(catalog)).toContain('row 4 ("JPY"): the price was left out, because it is not in EUR.');
});

test.each([
  "2030-03-25",
  "25.03.2030",
  "3/25/30",
  "25/3/2030",
  "20300325",
  "Mar 25, 2030",
  "25-Mar-30",
  "47567",
  "2030-03-25T01:00+01:00",
  "3/25/30, 12:00\u202fAM",
])("the date %s", (text) => {
  expect(parseDate(text, "mdy")?.at).toBe(Date.UTC(2030, 2, 25));
});

test("a sale that is on or off by the order of day and month is not applied", async () => {
  const file = await openText(
    fileWith("sku,product_online,name,price,special_price,special_price_to_date\nA,1,Cup,9,5,02/08/2030"),
  );
  const may = Date.UTC(2030, 4, 1);
  const unsure = await readExport(file, {}, may);
  expect(unsure.products[0]?.price).toBe(9);
  expect(unsure.warnings[0]).toMatch(/row 2 .*Set "dateOrder"/);
  expect((await readExport(file, { dateOrder: "dmy" }, may)).products[0]?.price).toBe(5);
});

test("markup becomes text, and text that resembles markup stays", () => {
  expect(
    plainText(
      "<style>p{}</style><p>A&nbsp;<b>b</b>old\n one</p><script>x<y</script><ul><li>1 < 2</li></ul>[2 pack]",
    ),
  ).toBe("A bold one\n1 < 2\n[2 pack]");
  expect(plainText("&lt;p&gt;Twice&lt;/p&gt;")).toBe("Twice");
  expect(plainText(`${"<div>".repeat(15_000)}deep`)).toBe("deep");
  expect(label("R&D <XL> Salt&copy <b>Tee</b> &amp; a<b")).toBe("R&D <XL> Salt&copy Tee & a<b");
});

test("each platform makes its own slugs", () => {
  const name = "Chef's 1.5 L Crème & Co™";
  expect([slug(name), wordPressSlug(name), magentoSlug(name)]).toEqual([
    "chefs-1-5-l-creme-co",
    "chefs-1-5-l-creme-co",
    "chef-s-1-5-l-creme-cotm",
  ]);
  expect([slug("Чай 緑茶"), magentoSlug("Чай")]).toEqual(["чай-緑茶", "chaj"]);
});

test("field names become readable", () => {
  const names = [
    "frame_size",
    "typeOfSystem",
    "FRAME SIZE",
    "pa_color",
    "is_vegan",
    "iPhone",
    "CFM",
    "Arm Length",
  ];
  expect(names.map(readableName)).toEqual([
    "Frame size",
    "Type of system",
    "Frame size",
    "Color",
    "Vegan",
    "iPhone",
    "CFM",
    "Arm Length",
  ]);
});
