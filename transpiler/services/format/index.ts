/** The formatter. */
import { printer } from "prettier/doc";
import { plainText } from "../../../runtime/core/decoding.js";
import { isStackOverflow } from "../../../runtime/core/limits.js";
import { reject, Warnings } from "../../diagnostics.js";
import type { Edition } from "../../dialects.js";
import { MAX_NESTING } from "../../limits.js";
import { nestedTooDeeply, wouldChange } from "../../messages/index.js";
import { isNon, parseScript } from "../../parse/index.js";
import type { ParsedScript } from "../../parse/shared/parsing.js";
import type { Node } from "../../parse/syntax.js";
import { CompileError } from "../../results.js";
import { SourceFile } from "../../source.js";
import { Printer } from "./printer.js";
import { MUS, NON } from "./styles.js";

export interface FormatOptions {
  readonly filename: string;
  readonly edition?: Edition | undefined;
}

const LINE_WIDTH = 120;

/** The syntax tree without its places and comments, and the text without its white space. */
function fingerprint({ body, file }: ParsedScript): string {
  const tree = JSON.stringify(body, (key, value: unknown) => {
    if (key === "span" || key === "comment") return undefined;
    if (Array.isArray(value)) return value.filter((item?: Node) => item?.kind !== "comment") as unknown;
    return typeof value === "bigint" ? String(value) : value instanceof Set ? [...value] : value;
  });
  return tree + file.text.replace(/[\s\x85]+/g, "");
}

/** Keeps the line endings and a byte order mark. Throws a `CompileError` if the script has a syntax error. */
export function format(source: string, { filename, edition }: FormatOptions): string {
  const parse = (text: string): ParsedScript =>
    parseScript(new SourceFile(filename, filename, text), edition, new Warnings());
  const script = parse(plainText(source));
  const start = { file: script.file, start: 0, end: 0 };
  const style = isNon(filename) ? NON : MUS;

  function meansTheSame(text: string): boolean {
    try {
      return text === script.file.text || fingerprint(parse(text)) === fingerprint(script);
    } catch (error) {
      if (error instanceof CompileError) return false;
      throw error;
    }
  }

  try {
    const document = new Printer(script.tokens, style).document();
    const { formatted } = printer.printDocToString(document, { printWidth: LINE_WIDTH, tabWidth: style.indentation });
    if (!meansTheSame(formatted)) reject(start, wouldChange());
    const mark = source.startsWith("\ufeff") ? "\ufeff" : "";
    return mark + formatted.replaceAll("\n", /\r\n?|\n/.exec(source)?.[0] ?? "\n");
  } catch (error) {
    if (isStackOverflow(error)) reject(start, nestedTooDeeply(MAX_NESTING));
    throw error;
  }
}
