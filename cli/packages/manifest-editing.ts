/** Changing one dependency in the text of a manifest. */
import { isDeepStrictEqual } from "node:util";
import { parse } from "smol-toml";
import { plainText } from "../../runtime/core/decoding.js";
import type { Table } from "../../runtime/formats/toml.js";
import { Failure } from "../terminal/failure.js";
import * as problems from "./messages.js";
import type { Dependency } from "./sources.js";
import type { Manifest } from "./manifest.js";

export const tomlKey = (name: string): string => (/^[\w-]+$/.test(name) ? name : JSON.stringify(name));

const STRING = /"(?:[^"\\]|\\.)*"|'[^']*'/g;

function commentOf(line: string): string {
  const start = line.replace(STRING, (text) => "-".repeat(text.length)).search(/\s*#/);
  return start < 0 ? "" : line.slice(start);
}

/** The table and the key that each line belongs to, as far as one line can show them. */
function keysOf(lines: readonly string[]): string[][] {
  const partsOf = (dotted = ""): string[] =>
    (dotted.match(/"[^"]*"|'[^']*'|[\w-]+/g) ?? []).map((part) => part.replace(/^["']|["']$/g, ""));
  let table: string[] = [];
  return lines.map((line) => {
    const header = /^\s*\[+([^\]]*)\]/.exec(line);
    if (header) {
      table = partsOf(header[1]);
      return table;
    }
    return /^\s*(#|$)/.test(line) ? [] : [...table, ...partsOf(/^([^=]*)=/.exec(line)?.[1])];
  });
}

/** The manifest's text with one dependency set or removed. Only that one's lines change, and their comments stay. */
export function withDependency({ file, text }: Manifest, name: string, wanted: Dependency | undefined): string {
  const lines = plainText(text).replace(/\n$/, "").split("\n");
  const keys = keysOf(lines);
  const isOwn = (index: number): boolean => keys[index]?.[0] === "dependencies" && keys[index][1] === name;
  const fields = wanted && { source: wanted.source, ...(wanted.version !== undefined && { version: wanted.version }) };
  const entry =
    fields &&
    `${tomlKey(name)} = { ${Object.entries(fields)
      .map(([key, value]) => `${key} = ${JSON.stringify(value)}`)
      .join(", ")} }`;
  const header = keys.findIndex((key, index) => key.join() === "dependencies" && /^\s*\[/.test(lines[index] ?? ""));
  const sectionEnd = lines.findIndex((line, index) => index > header && /^\s*\[/.test(line));
  const inSection = (index: number): boolean =>
    header >= 0 && index >= header && (sectionEnd < 0 || index < sectionEnd);
  const own = lines.findIndex((_, index) => inSection(index) && isOwn(index));
  const last = keys.findLastIndex((key, index) => inSection(index) && key.length > 0);
  const edited = lines.flatMap((line, index) => {
    const kept = !isOwn(index)
      ? [line]
      : index === own && entry
        ? [entry + commentOf(line)]
        : commentOf(line)
          ? [commentOf(line).trim()]
          : [];
    return own < 0 && index === last && entry ? [...kept, entry] : kept;
  });
  if (header < 0 && entry) edited.push("", "[dependencies]", entry);
  const result = `${edited.join("\n").replace(/^\n+/, "")}\n`;
  if (!meansTheSame(text, result, name, fields)) throw new Failure(problems.uneditableManifest(file, name));
  return text.includes("\r\n") ? result.replaceAll("\n", "\r\n") : result;
}

function meansTheSame(before: string, after: string, name: string, fields: Table | undefined): boolean {
  const read = (text: string, change: Table = {}): unknown => {
    const table = parse(plainText(text).replace(/[\u00a0\u202f]/g, " "));
    return JSON.parse(JSON.stringify({ ...table, dependencies: { ...(table.dependencies as Table), ...change } }));
  };
  try {
    return isDeepStrictEqual(read(before, { [name]: fields }), read(after));
  } catch {
    return false;
  }
}
