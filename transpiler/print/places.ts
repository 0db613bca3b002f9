/** The table from which the runtime locates errors. It describes the printed text, so it is appended to that. */
import type { Program } from "../resolve/tree.js";
import { placeOf } from "../source.js";
import type { Mapping } from "./source-map.js";

/** JSON is JavaScript, except that an engine counts these two as line ends. */
const literal = (value: unknown): string =>
  JSON.stringify(value).replace(/[\u2028\u2029]/g, (end) => `\\u${end.charCodeAt(0).toString(16)}`);

export function placesFunction(
  name: string,
  mappings: readonly Mapping[],
  { files, vocabulary }: Program,
  inputFiles: readonly string[],
): string {
  const functions = new Map<string, number>();
  const fileNumbers = new Map(files.map((file, index) => [file, index]));
  const sites = mappings.map(({ line, column, site }) => {
    if (!site) return [line, column + 1].join();
    const { span, within } = site;
    const place = placeOf(span);
    if (within !== undefined && !functions.has(within)) functions.set(within, functions.size + 1);
    const inFunction = within === undefined ? [] : [functions.get(within)];
    return [line, column + 1, fileNumbers.get(span.file), place.line, place.column, place.length, ...inFunction].join();
  });
  const fields = [
    `files: ${literal(files.map((file) => [file.name, file.text]))}`,
    `functions: ${literal([...functions.keys()])}`,
    `sites: ${literal(sites.join(" "))}`,
    ...(inputFiles.length > 0 ? [`opens: ${literal(inputFiles)}`] : []),
    ...(Object.keys(vocabulary).length > 0 ? [`vocabulary: ${literal(vocabulary)}`] : []),
  ];
  return `// Lets errors point into the script.\nfunction ${name}() {\n  return {\n${fields.map((field) => `    ${field},\n`).join("")}  };\n}`;
}
