// Reads the library's declarations, from which the compiler's catalogue and the reference page are made.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";

export const LIBRARIES = ["2019", "2020", "non", "packages", "theory", "hearing", "marks"];

/** For each library, its declarations in the order in which overloads are tried. */
export async function readDeclarations() {
  const outfile = resolve(`stdlib/generated/declarations-${process.pid}.mjs`);
  const contents = LIBRARIES.map((name) => `export * as library${name} from "./stdlib/${name}/index.ts";`).join("\n");
  const signatures = 'export * from "./runtime/core/signatures/signature.ts";';
  buildSync({
    stdin: { contents: contents + signatures, resolveDir: "." },
    outfile,
    bundle: true,
    format: "esm",
    platform: "node",
    packages: "external",
    alias: { "#host": "./runtime/hosts/node/index.ts" },
  });
  const modules = await import(pathToFileURL(outfile)).finally(() => rmSync(outfile));
  const declarationsOf = (module) =>
    Object.entries(module)
      .filter(([, value]) => value.traits)
      .sort(([, a], [, b]) => a.order - b.order)
      .map(([exportName, { signature, doc, traits }]) => ({
        exportName,
        signature,
        doc,
        traits,
        shown: modules.showDeclaration(modules.parseSignature(signature), traits.role === "property"),
      }));
  return Object.fromEntries(LIBRARIES.map((name) => [name, declarationsOf(modules[`library${name}`])]));
}

export function writeCatalogue(declarations) {
  const entries = Object.entries(declarations).map(([name, all]) => [
    name,
    all.map(({ exportName, signature, traits }) => ({ exportName, signature, ...traits })),
  ]);
  const names = LIBRARIES.map((name) => `"${name}"`).join(" | ");
  mkdirSync("stdlib/generated", { recursive: true });
  const docs = Object.entries(declarations).map(([name, all]) => [
    name,
    Object.fromEntries(all.map(({ exportName, doc }) => [exportName, doc])),
  ]);
  writeFileSync(
    "stdlib/generated/docs.ts",
    `export const libraryDocs: Record<${names}, Record<string, string>> = ${JSON.stringify(Object.fromEntries(docs), undefined, 2)};\n`,
  );
  writeFileSync(
    "stdlib/generated/catalogue.ts",
    `import type { CatalogueEntry } from "../../runtime/core/signatures/traits.js";\n\nexport const catalogue: Record<${names}, CatalogueEntry[]> = ${JSON.stringify(Object.fromEntries(entries), undefined, 2)};\n`,
  );
}
