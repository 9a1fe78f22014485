import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { type CatalogSource, catalogSettings } from "../catalog/load-catalog.js";
import type { WebsiteOptions } from "../config/options.js";
import { ConfigError, validate } from "../config/validate.js";
import { websiteKey } from "../engine/website.js";

export const INSPECT_HELP = `Usage: aislewire inspect FILE [options]

Shows what a catalog file is understood to hold: counts, attributes, categories,
their first questions, and warnings. The format is told from the content.

Options:
  --json                Print { format, products, categories, warnings, … } as JSON
  --questions [FILE]    Write the question trees as YAML, to edit and load with
                        "serve --questions" (default: to standard output)
  --force               Let --questions replace a file that exists
  --reviews FILE        A review table
  --fitment FILE        A table of which products fit which makes and models
  --config FILE         Use the files and settings of serve's config; FILE is then optional
  --website CODE        Which of the config's websites to use
  --currency CODE       The currency of the prices, such as EUR
  --store-view CODE     The Magento store view to apply
  --encoding NAME       For a file that is not UTF-8 or UTF-16 (default: windows-1252)
  --decimal . | ,       Settles prices such as 1,234
  --date-order dmy|mdy  Settles dates such as 01/02/2030
  -h, --help            Show this help

Exit code: 0 if the file was read, even with warnings; 1 if not; 2 for a wrong command line.
`;

const text = { type: "string" } as const;
const on = { type: "boolean" } as const;
const OPTIONS = {
  json: on,
  questions: text,
  force: on,
  reviews: text,
  fitment: text,
  config: text,
  website: text,
  currency: text,
  "store-view": text,
  encoding: text,
  decimal: text,
  "date-order": text,
};

export interface Inspection {
  website: Omit<WebsiteOptions, "catalog"> & Pick<CatalogSource, "catalog">;
  json: boolean;
  /** Where to write the questions; "-" is standard output. */
  questions: string | undefined;
  force: boolean;
}

function parse(
  args: string[],
): ReturnType<typeof parseArgs<{ options: typeof OPTIONS; allowPositionals: true }>> {
  const filled = args.map((arg, index) =>
    arg === "--questions" && (args[index + 1] ?? "--").startsWith("--") ? "--questions=-" : arg,
  );
  try {
    return parseArgs({ args: filled, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    const cause = error instanceof Error ? error.message.split(/\.(?:\s|$)/)[0] : error;
    throw new ConfigError(`${cause}. See aislewire inspect --help.`);
  }
}

async function configured(
  path: string,
  code: string | undefined,
  file: string | undefined,
): Promise<WebsiteOptions> {
  const { planServe } = await import("./serve-config.js");
  const { websites } = (await planServe(["--config", path], process.env)).options;
  const found = code
    ? websites.find((website) => websiteKey(website.code) === websiteKey(code))
    : websites.find(({ catalog }) => websites.length === 1 || (file && catalog === resolve(file)));
  if (found) return found;
  throw new ConfigError(
    `Choose one of the websites in ${path} with --website: ${websites.map((website) => website.code).join(", ")}.`,
  );
}

/** Reads the command line, and the config file that it names. */
export async function planInspection(args: string[]): Promise<Inspection> {
  const { values, positionals } = parse(args);
  if (positionals.length > 1) throw new ConfigError("Name one catalog file. See aislewire inspect --help.");
  let [file, questions] = [positionals[0], values.questions];
  // In "inspect --questions shop.csv" the only file is the catalog.
  if (!file && !values.config && questions)
    [file, questions] = [questions === "-" ? undefined : questions, "-"];
  if (values.json && questions === "-")
    throw new ConfigError("With --json, --questions needs a file to write to.");

  const base = values.config
    ? await configured(values.config, values.website, file)
    : { code: values.website ?? "https://example.com/" };
  const catalog = file ?? base.catalog;
  if (!catalog) throw new ConfigError("Name a catalog file. See aislewire inspect --help.");
  if (typeof catalog === "function" || (typeof catalog === "object" && "resolvePage" in catalog)) {
    throw new ConfigError("The config loads its catalog in code. Name a catalog file to inspect.");
  }
  const { currency, encoding, decimal, reviews, fitment } = values;
  const flags = {
    currency,
    encoding,
    decimal,
    storeView: values["store-view"],
    dateOrder: values["date-order"],
  };
  const settings = validate(
    catalogSettings,
    flags,
    (key) => `--${key.replace(/[A-Z]/g, "-$&").toLowerCase()}`,
  );
  const given = Object.entries({ ...settings, reviews, fitment }).filter(([, value]) => value !== undefined);
  return {
    website: { ...base, ...Object.fromEntries(given), catalog },
    json: values.json ?? false,
    questions,
    force: values.force ?? false,
  };
}
