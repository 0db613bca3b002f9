/** From an ABC file to what abcjs makes of one of its tunes. */
// @ts-expect-error -- the package has no types for its parser alone, which is a fifth of its size
import Parser from "abcjs/src/parse/abc_parse.js";
import * as problems from "../messages.js";
import type { Warn } from "../piece.js";

export interface AbcKey {
  readonly accidentals?: readonly { readonly acc: string; readonly note: string }[];
  readonly mode?: string;
}

export interface AbcMeter {
  readonly type: string;
  readonly value?: readonly { readonly num: string; readonly den?: string }[];
}

export interface AbcTempo {
  readonly preString?: string;
  readonly postString?: string;
  readonly duration?: readonly number[];
  readonly bpm?: number;
}

export interface AbcPitch {
  /** Steps above middle C. */
  readonly pitch: number;
  readonly accidental?: string;
  readonly startTie?: object;
  readonly startSlur?: readonly object[];
  readonly endSlur?: readonly number[];
}

export interface AbcMarked {
  readonly decoration?: readonly string[];
  readonly chord?: readonly { readonly name: string; readonly position?: string }[];
}

export interface AbcNote extends AbcMarked, Pick<AbcPitch, "startSlur" | "endSlur"> {
  readonly duration: number;
  readonly pitches?: readonly AbcPitch[];
  readonly rest?: { readonly type: string; readonly text?: number };
  readonly gracenotes?: readonly (AbcPitch & { readonly duration: number; readonly acciaccatura?: boolean })[];
  readonly tripletMultiplier?: number;
  readonly endTriplet?: boolean;
  readonly lyric?: readonly ({ readonly syllable?: string; readonly divider?: string } | undefined)[];
}

export interface AbcBarLine extends AbcMarked {
  readonly type: string;
  readonly startEnding?: string;
  readonly endEnding?: boolean;
}

export interface AbcClef {
  readonly type: string;
  readonly transpose?: number;
}

export type AbcElement =
  | ({ readonly el_type: "note" } & AbcNote)
  | ({ readonly el_type: "bar" } & AbcBarLine)
  | ({ readonly el_type: "key" } & AbcKey)
  | ({ readonly el_type: "meter" } & AbcMeter)
  | ({ readonly el_type: "clef" } & AbcClef)
  | ({ readonly el_type: "tempo" } & AbcTempo)
  | { readonly el_type: "part"; readonly title: string }
  | { readonly el_type: "midi"; readonly cmd: string; readonly params: readonly unknown[] };

/** A staff on one line of the page. */
export interface AbcStaff {
  readonly voices?: readonly (readonly AbcElement[])[];
  readonly title?: readonly string[];
  readonly clef?: AbcClef;
  readonly key?: AbcKey;
  readonly meter?: AbcMeter;
  readonly brace?: string;
}

export interface AbcTune {
  /** A field is a list where it changes its font. */
  readonly metaText: Readonly<Record<string, unknown>> & { readonly tempo?: AbcTempo };
  readonly formatting: { readonly midi?: { readonly program?: readonly number[] } };
  readonly lines: readonly { readonly staff?: readonly AbcStaff[]; readonly subtitle?: { readonly text: unknown } }[];
}

interface AbcParser {
  parse(text: string): void;
  getTune(): AbcTune;
  getWarnings(): string[] | undefined;
}

/** abcjs would read these as notes. */
const UNKNOWN_FIELD = /^[EJYac-ln-qt-vx-z]:(?![|:])/;

/** Its lines, and the number of the first. A file with no `X:` is one tune. */
function tuneIn(lines: readonly string[], wanted: number | undefined, warn: Warn): { own: string[]; first: number } {
  const starts = lines.flatMap((line, index) => (line.startsWith("X:") ? index : []));
  const numbers = starts.map((index) => String(parseInt(lines[index]?.slice(2) ?? "")));
  const place = wanted === undefined ? 0 : numbers.indexOf(String(wanted));
  if (wanted !== undefined && place < 0) problems.refuse(problems.noSuchTune(wanted, numbers));
  if (wanted === undefined && starts.length > 1) warn(problems.moreTunes(starts.length));
  const first = starts[place] ?? 0;
  const own = lines.slice(first, starts[place + 1]);
  const body = own.findIndex((line) => line.startsWith("K:"));
  if (body < 0) problems.refuse(problems.damaged("ABC", "its tune has no `K:` line"), first + 1);
  // An empty line ends a tune, once that has begun.
  const music = own.findIndex((line, index) => index > body && line.trim());
  const end = own.findIndex((line, index) => index > music && !line.trim());
  return { own: end < 0 ? own : own.slice(0, end), first };
}

export function parseAbc(text: string, wanted: number | undefined, warn: Warn): AbcTune {
  const { own, first } = tuneIn(text.split(/\r\n?|\n/), wanted, warn);
  const parser = new (Parser as new () => AbcParser)();
  try {
    parser.parse(own.map((line) => (UNKNOWN_FIELD.test(line) || !line.trim() ? "%" : line)).join("\n"));
  } catch {
    problems.refuse(problems.damaged("ABC", "its tune cannot be read"), first + 1);
  }
  const lines = new Set<string>();
  for (const warning of parser.getWarnings() ?? []) {
    const [, line = "0", reason = warning] = /^Music Line:(\d+):\d+: (.*?): {2}/.exec(warning) ?? [];
    // One mistake sets off many warnings in its line.
    if (!lines.has(line) && lines.size < 10) warn(problems.abcWarning(reason), first + Number(line));
    lines.add(line);
  }
  return parser.getTune();
}
