import { readTable } from "../../../server/src/catalog/readers/table/read-table.js";

/** One make, model and variant of the maker's table, with the years of one of its rows. */
export interface Car {
  make: string;
  model: string;
  variant: string;
  from: number;
  to: number;
}

/** What the two files say, read by column name and with none of the fitment reader's logic. */
export interface RawTables {
  cars: Car[];
  /** The SKUs of each product, by its URL. */
  skus: Map<string, string[]>;
  fitting(car: Car, year: number): Set<string>;
}

const nameOf = ({ make, model, variant }: Car): string =>
  `${make}|${model}|${variant}`.toLowerCase().replace(/\s/g, "");

export async function readRawTables(exportPath: string, tablePath: string): Promise<RawTables> {
  const skus = new Map<string, string[]>();
  const shop = await readTable(exportPath);
  for await (const row of shop.rows) {
    const [url, sku] = [`/products/${row.get(shop.column("Handle"))}`, row.get(shop.column("Variant SKU"))];
    if (sku) skus.set(url, [...(skus.get(url) ?? []), sku]);
  }
  const rows = new Map<string, (Car & { sku: string })[]>();
  const cars = new Map<string, Car>();
  const table = await readTable(tablePath);
  for await (const row of table.rows) {
    const cell = (name: string): string =>
      row.get(table.column(name)).replaceAll("\u0082", ",").replace(/\s+/g, " ");
    const [from, to] = [Number(cell("YEAR FROM")), Number(cell("YEAR TO"))];
    const car = { make: cell("MAKE"), model: cell("MODEL"), variant: cell("VARIANT"), from, to };
    cars.set(`${nameOf(car)}|${from}|${to}`, car);
    rows.set(nameOf(car), [...(rows.get(nameOf(car)) ?? []), { ...car, sku: cell("SYSTEM NUMBER") }]);
  }
  return {
    cars: [...cars.values()],
    skus,
    fitting: (car, year) =>
      new Set(
        rows
          .get(nameOf(car))
          ?.filter(({ from, to }) => from <= year && year <= to)
          .map(({ sku }) => sku),
      ),
  };
}
