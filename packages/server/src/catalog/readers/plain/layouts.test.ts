import { expect, test } from "vitest";
import { categorySizes, exposed, load, product, SECRETS, skus, warnings } from "../testing/files.js";

const table = (...rows: string[]): string => `${rows.join("\n")}\n`;

test("rows that are marked as variants join the product above, and image rows are counted in a warning", async () => {
  const catalog = await load(
    table(
      "Item Type,Product ID,Product Name,Product Code/SKU,Price,Cost Price,Product Visible?,Current Stock Level",
      "Product,1,Canvas Apron,APR,30,611.25,Y,0",
      "SKU,,,APR-S,,611.25,,0",
      "SKU,,,APR-L,34,611.25,,3",
      "Rule,,,,,,,",
      "Product,2,Oven Glove,GLV,12,611.25,N,9",
    ),
  );
  expect(skus(catalog)).toEqual(["APR"]);
  expect(product(catalog, "APR").variants).toMatchObject([
    { sku: "APR-S", price: 30, inStock: false },
    { sku: "APR-L", price: 34, inStock: true },
  ]);
  expect(warnings(catalog)).toMatch(/row 5.*an image, a rule/);
  expect(exposed(catalog)).not.toMatch(SECRETS);
});

test("a variant's surcharge and its product's discount make its price", async () => {
  const catalog = await load(
    table(
      "handleId,fieldType,name,sku,price,surcharge,visible,discountMode,discountValue,productOptionName1,productOptionType1,productOptionDescription1",
      "p1,Product,Linen Throw,THR,100,,true,PERCENT,10,Color,COLOR,#ffffff:White;#000000:Black",
      "p1,Variant,,THR-W,,,true,,,,,#ffffff:White",
      "p1,Variant,,THR-B,,20,true,,,,,#000000:Black",
      "p9,Variant,,STRAY,,,true,,,,,Red",
    ),
  );
  expect(product(catalog, "THR").variants).toMatchObject([
    { sku: "THR-W", price: 90, options: { color: "White" } },
    { sku: "THR-B", price: 108, options: { color: "Black" } },
  ]);
  expect(warnings(catalog)).toMatch(/row 5.*away from its product/);
});

test("an unmarked product's row is its first variant, and a sale price counts only when it is on sale", async () => {
  const catalog = await load(
    table(
      "Product ID [Non Editable],Product Page,Product URL,Title,SKU,Option Name 1,Option Value 1,Price,Sale Price,On Sale,Stock,Visible",
      "a1,shop,tall-vase,Tall Vase,V-S,Size,Small,40,30,No,Unlimited,Yes",
      ",,,,V-L,Size,Large,60,45,Yes,0,",
    ),
  );
  expect(catalog.products).toMatchObject([{ name: "Tall Vase", url: "/shop/p/tall-vase" }]);
  expect(catalog.products[0]?.variants).toMatchObject([
    { sku: "V-S", price: 40, inStock: true, options: { size: "Small" } },
    { sku: "V-L", price: 45, inStock: false, options: { size: "Large" } },
  ]);
});

test("a price list's headings are categories, and a warning says so", async () => {
  const catalog = await load(
    table("Item,Size,Price", "TEAS,,", "Assam,100 g,5", "Coffees:,,", "Java,1 kg,9"),
  );
  expect(categorySizes(catalog)).toMatchObject({ "/category/teas": 1, "/category/coffees": 1 });
  expect(warnings(catalog)).toContain("read as the category");
});

test("a product with only a name in capitals is no heading when the table gives SKUs first", async () => {
  const catalog = await load(table("sku,name,price", "A,CUP,4", ",MUG,", "C,JUG,9"));
  expect(catalog.products.map(({ name }) => name).sort()).toEqual(["CUP", "JUG", "MUG"]);
});

test("namesakes with no SKU are all kept, and their ids outlast a new order and new prices", async () => {
  const ids = async (...rows: string[]): Promise<object> =>
    Object.fromEntries(
      (await load(table("name,color,price", ...rows))).products.map(({ id, attributes }) => [
        attributes.color,
        id,
      ]),
    );
  const before = await ids("Cup,Red,4", "Cup,Blue,5");
  expect(Object.keys(before).sort()).toEqual(["Blue", "Red"]);
  expect(await ids("Cup,Blue,7", "Cup,Red,6")).toEqual(before);
});

test.each([
  ["Show on website", "yes", "no"],
  ["Hidden", "no", "yes"],
  ["Is archived", "0", "1"],
  ["Visibility", "Catalog, Search", "Not Visible Individually"],
])("the column %s hides a row", async (header, shown, hidden) => {
  expect(skus(await load(table(`sku;name;${header}`, `A;Cup;${shown}`, `B;Mug;${hidden}`)))).toEqual(["A"]);
});

test.each(["Bluetooth enabled", "Hidden pocket", "Private label"])(
  "the column %s hides none",
  async (header) => {
    expect(skus(await load(table(`sku,name,${header}`, "A,Cup,yes", "B,Mug,no")))).toEqual(["A", "B"]);
  },
);

test.each([
  ["Book title,Store price", "Atlas,12.50", null],
  ["Name (en),Price in EUR", "Atlas,12.50", "EUR"],
  ["name,price_cents", "Atlas,1250", null],
  ["name,price", "Atlas,12.50*", null],
  ["name,price,discounted price", "Atlas,20,12.50", null],
])("the headers %s give a name and a price", async (headers, row, currency) => {
  const catalog = await load(table(headers, row));
  expect(catalog.products).toMatchObject([{ name: "Atlas", price: 12.5 }]);
  expect(catalog.data.currency).toBe(currency);
});

test("a comma outside quotes does not turn the cost into the price", async () => {
  const catalog = await load(table("sku,name,cost,price", "A,Cup,2,4", "B,Mug, large,611.25,900"));
  expect(product(catalog, "B").price).toBeNull();
  expect(warnings(catalog)).toMatch(/row 3.*out of line/);
});
