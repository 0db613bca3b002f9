/** From the printed text back to the script: the source map, and the table from which the runtime locates errors. */
import { addMapping, GenMapping, setSourceContent, toEncodedMap } from "@jridgewell/gen-mapping";
import { getOrInsert } from "../../runtime/core/maps.js";
import type { Site } from "../lower/index.js";
import type { Program } from "../resolve/tree.js";
import type { SourceMap } from "../results.js";
import { placeOf, type SourceFile, type Span } from "../source.js";

/** A position in the output: its line from 1, its column from 0. Without a site, the script's code ends there. */
export interface Mapping {
  readonly line: number;
  readonly column: number;
  readonly site: Site | undefined;
}

export function sourceMap(mappings: readonly Mapping[], files: readonly SourceFile[]): SourceMap {
  const map = new GenMapping();
  for (const { name, text } of files) setSourceContent(map, name, text);
  for (const { line, column, site } of mappings) {
    const generated = { line, column };
    if (site)
      addMapping(map, { generated, source: site.span.file.name, original: site.span.file.position(site.span.start) });
    else addMapping(map, { generated });
  }
  const sources = files.map(({ name }) => name);
  return {
    version: 3,
    sources,
    sourcesContent: files.map(({ text }) => text),
    names: [],
    mappings: toEncodedMap(map).mappings,
  };
}

/** JSON is JavaScript, except that an engine counts these two as line ends. */
const literal = (value: unknown): string =>
  JSON.stringify(value).replace(/[\u2028\u2029]/g, (end) => `\\u${end.charCodeAt(0).toString(16)}`);

export function placesFunction(
  name: string,
  mappings: readonly Mapping[],
  { files, vocabulary }: Program,
  inputFiles: readonly string[],
  steps: readonly Span[],
): string {
  const functions = new Map<string, number>();
  const fileNumbers = new Map(files.map((file, index) => [file, index]));
  const numbersOf = (span: Span): string => {
    const { line, column, length } = placeOf(span);
    return [fileNumbers.get(span.file), line, column, length].join();
  };
  const sites = mappings.map(({ line, column, site }) => {
    if (!site) return [line, column + 1].join();
    const { span, within } = site;
    const inFunction = within === undefined ? [] : [getOrInsert(functions, within, () => functions.size + 1)];
    return [line, column + 1, numbersOf(span), ...inFunction].join();
  });
  const fields = [
    `files: ${literal(files.map((file) => [file.name, file.text]))}`,
    `functions: ${literal([...functions.keys()])}`,
    `sites: ${literal(sites.join(" "))}`,
    ...(steps.length > 0 ? [`steps: ${literal(steps.map(numbersOf).join(" "))}`] : []),
    ...(inputFiles.length > 0 ? [`opens: ${literal(inputFiles)}`] : []),
    ...(Object.keys(vocabulary).length > 0 ? [`vocabulary: ${literal(vocabulary)}`] : []),
  ];
  return `// Lets errors point into the script.\nfunction ${name}() {\n  return {\n${fields.map((field) => `    ${field},\n`).join("")}  };\n}`;
}
