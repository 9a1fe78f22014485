import { readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import ts from "typescript";

const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

/** Every string in an `exports` map. */
export function targets(exports: unknown): string[] {
  return typeof exports === "string" ? [exports] : Object.values(exports ?? {}).flatMap(targets);
}

/** A built declaration file and the chunks that it imports, as statements without comments. */
function statements(path: string, visited: Set<string>): string[] {
  if (visited.has(path)) return [];
  visited.add(path);
  const file = ts.createSourceFile(path, readFileSync(path, "utf8"), ts.ScriptTarget.Latest);
  return file.statements.flatMap((statement) => {
    if (ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement)) {
      const from = statement.moduleSpecifier;
      const isChunk = from && ts.isStringLiteral(from) && from.text.startsWith(".");
      return isChunk ? statements(join(dirname(path), from.text.replace(/\.js$/, ".d.ts")), visited) : [];
    }
    const text = printer.printNode(ts.EmitHint.Unspecified, statement, file).replace(/^declare /, "");
    // A schema's type runs to pages, and the wire report has its fields.
    const brief = text.replace(/^(const \w+: z\.ZodMini\w+)<[\s\S]*/, "$1<…>;");
    return brief.replace(/^\s*(private .*|#private;)\n/gm, "");
  });
}

/** What a built package offers: its subpaths, each entry's names, and every declaration behind them. */
export function apiReport(folder: string): string {
  const { name, exports, bin } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const entries = [...new Set(targets(exports))]
    .filter((path) => path.endsWith(".d.ts"))
    .map((path) => join(folder, path));
  const program = ts.createProgram(entries, {
    noLib: true,
    types: [],
    moduleResolution: ts.ModuleResolutionKind.Bundler,
  });
  const checker = program.getTypeChecker();
  const lists = entries.map((path) => {
    const source = program.getSourceFile(path);
    const module = source && checker.getSymbolAtLocation(source);
    if (!module) throw new Error(`${path} is missing. Run the build first.`);
    const names = checker.getExportsOfModule(module).map((symbol) => symbol.name);
    return `${relative(folder, path)} exports: ${names.sort().join(", ")}`;
  });
  const visited = new Set<string>();
  const declarations = entries.flatMap((path) => statements(path, visited)).sort();
  const header = [
    `${name} subpaths: ${Object.keys(exports).join(", ")}`,
    ...Object.keys(bin ?? {}).map((command) => `command: ${command}`),
  ];
  return `${[...header, ...lists, "", ...declarations].join("\n")}\n`;
}
