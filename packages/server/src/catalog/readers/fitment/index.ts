import type { CatalogData, Product } from "../../model.js";
import { CatalogError, quoted } from "../catalog-error.js";
import type { TextOptions } from "../file/open-text.js";
import { Pace } from "../pace.js";
import { findColumn, headerKey } from "../table/header-key.js";
import { readTable, type Table } from "../table/read-table.js";
import { type Columns, findColumns, HEADERS } from "./columns.js";
import { Equipment } from "./equipment.js";
import { Fits, Peers } from "./fits.js";
import { findJoinColumn } from "./join-column.js";
import { Models, segmentsOf } from "./models.js";
import { Parts } from "./parts.js";
import { readRows } from "./read-rows.js";

const EXAMPLES = 5;

function examples(names: readonly string[]): string {
  const more = names.length > EXAMPLES ? ` and ${names.length - EXAMPLES} more` : "";
  return `${names.slice(0, EXAMPLES).map(quoted).join(", ")}${more}`;
}

function isHeader(keys: string[]): boolean {
  return [HEADERS.make, HEADERS.model].every((names) => findColumn(keys, names.map(headerKey)) >= 0);
}

async function chooseColumns(table: Table, parts: Parts, products: readonly Product[]): Promise<Columns> {
  const columns = findColumns(table);
  for (const name of ["make", "model"] as const) {
    if (columns[name] >= 0) continue;
    throw new CatalogError(
      table.file,
      `a fitment table needs a "${name}" column. Its headers are ${examples(table.headers)}.`,
    );
  }
  const sku = await findJoinColumn(table, columns, parts);
  if (sku < 0 && columns.interface < 0) {
    throw new CatalogError(
      table.file,
      `no column holds a SKU of the catalog (such as ${quoted(products[0]?.sku ?? "")}), and none is headed "interface".`,
    );
  }
  return { ...columns, sku: sku < 0 ? columns.sku : sku };
}

/** An export has no interfaces, so a product shows its own by a tag, or by an attribute named like the column. */
function linkInterfaces(product: Product, codes: readonly string[], equipment: Equipment, fits: Fits): void {
  const link = (part: Parameters<Fits["add"]>[0], names: readonly string[]): void => {
    for (const id of names.flatMap((name) => equipment.knownInterface(name) ?? []))
      fits.add(part, "interfaceIds", id);
  };
  link(product, product.tags);
  for (const code of codes.filter((code) => Object.hasOwn(product.attributes, code))) {
    const choosing = product.variants.filter(({ options }) => Object.hasOwn(options, code));
    for (const variant of choosing) link(variant, [variant.options[code] ?? ""]);
    if (choosing.length === 0) link(product, product.attributes[code] ?? []);
  }
}

/** Adds a table of makes and models, with the SKUs that fit each or the interfaces that each has. */
export async function applyFitmentFile(
  data: CatalogData,
  path: string,
  options: TextOptions = {},
): Promise<CatalogData> {
  const pace = new Pace(path);
  const parts = await Parts.of(data.products, pace);
  const columns = await chooseColumns(
    await readTable(path, { encoding: options.encoding, isHeader }),
    parts,
    data.products,
  );
  const table = await readTable(path, { ...options, isHeader });
  const { warnings } = table;
  if (columns.sku !== findColumns(table).sku)
    warnings.add(`the column ${quoted(table.headers[columns.sku] ?? "")} was read as the SKUs.`);

  const [models, equipment, fits] = [new Models(), new Equipment(data.fitment), new Fits()];
  await readRows(table, columns, { parts, models, equipment, fits });
  if (models.all.size === 0)
    throw new CatalogError(path, ["no row names a make and a model.", ...warnings.list()].join("\n  "));
  for (const model of models.all.values()) {
    await pace.each(segmentsOf(model), (segment) => {
      const id = equipment.addPlatform(segment);
      for (const fact of segment.facts) if (typeof fact !== "number") fits.add(fact, "platformIds", id);
    });
  }

  const names = new Set(HEADERS.interface.map(headerKey));
  const codes = data.attributes
    .filter(({ code, name }) => names.has(headerKey(code)) || names.has(headerKey(name)))
    .map(({ code }) => code);
  const peers = new Peers();
  const fitted: [Product, boolean][] = [];
  await pace.each(data.products, (original) => {
    if (columns.interface >= 0) linkInterfaces(original, codes, equipment, fits);
    const product = fits.applyTo(original);
    peers.count(product);
    fitted.push([product, fits.isUniversal(original)]);
  });
  const products: Product[] = [];
  const unlisted: string[] = [];
  const used = new Set<number>();
  await pace.each(fitted, ([product, isUniversal]) => {
    const marked = isUniversal ? product : peers.mark(product);
    if (marked !== product) unlisted.push(product.sku);
    for (const id of product.interfaceIds) used.add(id);
    products.push(marked);
  });

  const fitment = equipment.fitment();
  const unused = fitment.interfaces.slice(data.fitment.interfaces.length).filter(({ id }) => !used.has(id));
  if (unused.length > 0) {
    warnings.add(
      `no product has these interfaces: ${examples(unused.map(({ label }) => label))}. Link them with a row that has only a SKU and an interface.`,
    );
  }
  if (unlisted.length > 0) {
    warnings.add(
      `these products have no row though others of their kind do, so they are offered for no equipment: ${examples(unlisted)}. Give one the make "Universal" if it fits everything.`,
    );
  }
  return { ...data, products, fitment, warnings: [...data.warnings, ...warnings.list()] };
}
