import { addMapping, GenMapping, setSourceContent, toEncodedMap } from "@jridgewell/gen-mapping";
import type { Site } from "../lower/index.js";
import type { SourceMap } from "../results.js";
import type { SourceFile } from "../source.js";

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
