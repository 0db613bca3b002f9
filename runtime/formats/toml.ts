/** A TOML file that can say where its keys stand, for messages. */
import { parse, TomlError } from "smol-toml";
import { decodeText, plainText } from "../core/decoding.js";
import type { Place, Problem } from "../core/diagnostics/diagnostic.js";
import * as problems from "./messages.js";

export type Table = Readonly<Record<string, unknown>>;

export interface Reporter {
  warn(problem: Problem & Partial<Place>): void;
  fail(problem: Problem, place?: Place): never;
}

const isTable = (value: unknown): value is Table =>
  typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Date);

/** For one table. More would say only that this is some other kind of file. */
const MAX_WARNINGS = 50;

export class TomlFile {
  readonly text: string;
  readonly root: Table;
  /** With no-break spaces made plain, except inside strings. */
  private readonly readable: string;
  private uncommented: string | undefined;

  constructor(
    readonly file: string,
    bytes: Uint8Array,
    private readonly reporter: Reporter,
  ) {
    this.text = decodeText(bytes, () => reporter.warn(problems.notUtf8(file)));
    this.readable = plainText(this.text).replace(/"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|[\u00a0\u202f]/g, (part) =>
      part.length === 1 ? " " : part,
    );
    try {
      this.root = parse(this.readable);
    } catch (error) {
      if (!(error instanceof TomlError)) throw error;
      const place = this.placeAt(error.line, error.column, 1);
      const [quote] = /[“”„‘’]/.exec(place.sourceLine.slice(error.column - 1, error.column)) ?? [];
      const reason = error.message.split("\n")[0]?.replace("Invalid TOML document: ", "") ?? "";
      reporter.fail(quote ? problems.wrongQuote(quote) : problems.badToml(reason), place);
    }
  }

  /** The value under the keys, if there is one. It must be what `accept` takes. */
  get<Setting>(
    keys: readonly string[],
    expected: string,
    accept: (value: unknown) => Setting | false | undefined,
  ): Setting | undefined {
    const value = keys.reduce<unknown>(
      (table, key) => (isTable(table) && Object.hasOwn(table, key) ? table[key] : undefined),
      this.root,
    );
    const setting = value === undefined ? undefined : accept(value);
    if (value === undefined || (setting !== false && setting !== undefined)) return setting as Setting | undefined;
    return this.fail(
      keys,
      problems.badSetting(keys.at(-1) ?? "", expected, isTable(value) ? "a table" : JSON.stringify(value)),
    );
  }

  string(keys: readonly string[]): string | undefined {
    return this.get(keys, "a string", (value) => typeof value === "string" && value);
  }

  /** The keys of a table, in the order of the file. With `known`, any other gets a warning. */
  keys(keys: readonly string[], known?: readonly string[]): string[] {
    const found = Object.keys(this.get(keys, "a table", (value) => isTable(value) && value) ?? {});
    for (const key of found.filter((key) => known && !known.includes(key)).slice(0, MAX_WARNINGS))
      this.reporter.warn({ ...problems.unknownKey(key, known ?? []), ...this.placeOf([...keys, key]) });
    // JavaScript lists keys such as "808" first.
    if (!found.some((key) => /^\d+$/.test(key))) return found;
    const places = new Map(found.map((key) => [key, this.offsetOf([...keys, key])]));
    return found.sort((a, b) => (places.get(a) ?? 0) - (places.get(b) ?? 0));
  }

  fail(keys: readonly string[], problem: Problem): never {
    return this.reporter.fail(problem, this.placeOf(keys));
  }

  /** The parser keeps no positions, so each key is looked for after the one before it. */
  private offsetOf(keys: readonly string[]): number {
    const text = (this.uncommented ??= this.readable.replace(/^ *#.*/gm, (comment) => " ".repeat(comment.length)));
    let offset = 0;
    for (const key of keys) {
      const name = key.replace(/[^\w]/g, "\\$&");
      // With the name first, the search is many times faster.
      const pattern = new RegExp(`${name}(?=["']?\\s*[=.\\]])(?<=(?:^|[[{,.])\\s*["']?${name})`, "gm");
      pattern.lastIndex = offset;
      offset = pattern.exec(text)?.index ?? offset;
    }
    return offset;
  }

  private placeOf(keys: readonly string[]): Place {
    const offset = this.offsetOf(keys);
    const length = keys.findLast((key) => this.readable.startsWith(key, offset))?.length ?? 1;
    const before = this.readable.slice(0, offset).split("\n");
    return this.placeAt(before.length, Array.from(before.at(-1) ?? "").length + 1, length);
  }

  private placeAt(line: number, column: number, length: number): Place {
    return { file: this.file, line, column, length, sourceLine: plainText(this.text).split("\n")[line - 1] ?? "" };
  }
}
