import { readdirSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import type { CodeBlock } from "./markdown.js";
import { root } from "./run.js";

/** Type-checks each block as a module of its own, against the sources. Gives each block's errors. */
export function typeErrors(blocks: CodeBlock[]): Map<CodeBlock, { line: number; message: string }[]> {
  const config = ts.readConfigFile(join(root, "tsconfig.json"), ts.sys.readFile).config;
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  options.moduleDetection = ts.ModuleDetectionKind.Force;
  const files = new Map(
    blocks.map((block, index) => [
      join(root, `snippet-${index}.${block.language === "tsx" ? "tsx" : "ts"}`),
      block,
    ]),
  );
  // A snippet may import whatever any package of the workspace has installed.
  const importers = readdirSync(join(root, "packages")).map((name) =>
    join(root, "packages", name, "snippet.ts"),
  );
  const host = ts.createCompilerHost(options);
  const cache = ts.createModuleResolutionCache(root, (name) => name, options);
  host.readFile = (path) => files.get(path)?.code ?? ts.sys.readFile(path);
  host.resolveModuleNameLiterals = (literals, file) =>
    literals.map(({ text }) => {
      const name = text.replace(/^aislewire\//, "@aislewire/");
      const found = (files.has(file) ? [file, ...importers] : [file]).map((from) =>
        ts.resolveModuleName(name, from, options, host, cache),
      );
      const typed = found.find(({ resolvedModule }) => /ts$|json/.test(resolvedModule?.extension ?? ""));
      return typed ?? found[0] ?? { resolvedModule: undefined };
    });
  const program = ts.createProgram([...files.keys()], options, host);
  return new Map(
    [...files].map(([path, block]) => {
      const source = program.getSourceFile(path);
      const errors = [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)];
      return [
        block,
        errors.map(({ start = 0, messageText }) => ({
          line: block.line + 1 + (source?.getLineAndCharacterOfPosition(start).line ?? 0),
          message: ts.flattenDiagnosticMessageText(messageText, "\n"),
        })),
      ];
    }),
  );
}
