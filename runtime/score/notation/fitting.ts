/** Breaks a title or a name into lines. Whoever shows an SVG chooses its font, so widths are generous guesses. */

export interface Room {
  /** In em, at a scale of 1. */
  readonly width: number;
  readonly lines: number;
  /** The sizes of type to try, from the largest down. */
  readonly scales: readonly number[];
}

export interface Fitted {
  readonly lines: readonly string[];
  readonly scale: number;
  readonly isShortened: boolean;
}

const WIDTHS: readonly (readonly [RegExp, number])[] = [
  [/\p{M}/u, 0],
  [/[ fijlrt.,:;'!()-]/, 0.36],
  [/[MWmw@%ÆŒæœЖШЩЮЫМФжшщюымф]/, 1],
  [/\p{Lu}/u, 0.76],
  [/[a-z\d]/, 0.53],
  [/[\p{Ll}\p{sc=Hebrew}\p{sc=Arabic}!-~]/u, 0.66],
];
const WIDEST = 1.2;

const widthOf = (text: string): number =>
  Array.from(text).reduce((sum, letter) => sum + (WIDTHS.find(([kind]) => kind.test(letter))?.[1] ?? WIDEST), 0);

/** Breaks at spaces, and inside a word only if that is wider than a line. It stops when it has more than `most`. */
function wrapped(text: string, width: number, most: number): string[] {
  const lines: string[] = [];
  for (const paragraph of text.split("\n")) {
    let line = "";
    for (const [letter] of paragraph
      .replace(/[ \t]+/g, " ")
      .trim()
      .matchAll(/[^]\p{M}*/gu)) {
      line += letter;
      if (letter === " " || widthOf(line) <= width) continue;
      const end = line.lastIndexOf(" ") + 1 || line.length - letter.length;
      if (lines.push(line.slice(0, end).trim()) > most) return lines;
      line = line.slice(end);
    }
    if (line) lines.push(line);
  }
  return lines;
}

export function fitted(text: string, { width, lines: most, scales }: Room): Fitted {
  const tries = scales.map((scale) => ({ scale, lines: wrapped(text, width / scale, most) }));
  const { scale, lines } = tries.reduce((best, next) => (best.lines.length > most ? next : best));
  const isShortened = lines.length > most;
  return { scale, isShortened, lines: isShortened ? [...lines.slice(0, most - 1), `${lines[most - 1]}…`] : lines };
}
