/** Chord symbols, between their text, MusicXML's parts of them, and their notes. */
import { englishSpelling, type Fifths, letterOf } from "../../core/spelling.js";

/** MusicXML's name, the degrees above the root, and the ways to write it, of which the first is the usual one. */
// prettier-ignore
const KINDS: readonly (readonly [kind: string, degrees: string, ...suffixes: string[]])[] = [
  ["major", "3 5", "", "maj", "M"], ["minor", "b3 5", "m", "min", "-"], ["augmented", "3 #5", "aug", "+"],
  ["diminished", "b3 b5", "dim", "°", "o"], ["dominant", "3 5 b7", "7"], ["major-seventh", "3 5 7", "maj7", "M7", "Δ7", "Δ", "△7", "△"],
  ["minor-seventh", "b3 5 b7", "m7", "min7", "-7"], ["diminished-seventh", "b3 b5 bb7", "dim7", "°7", "o7"],
  ["augmented-seventh", "3 #5 b7", "aug7", "+7"], ["half-diminished", "b3 b5 b7", "m7b5", "ø7", "ø"],
  ["major-minor", "b3 5 7", "mMaj7", "mM7", "mmaj7", "m(maj7)"], ["major-sixth", "3 5 6", "6"], ["minor-sixth", "b3 5 6", "m6"],
  ["dominant-ninth", "3 5 b7 9", "9"], ["major-ninth", "3 5 7 9", "maj9", "M9"], ["minor-ninth", "b3 5 b7 9", "m9"],
  ["dominant-11th", "5 b7 9 11", "11"], ["major-11th", "5 7 9 11", "maj11"], ["minor-11th", "b3 5 b7 9 11", "m11"],
  ["dominant-13th", "3 b7 9 13", "13"], ["major-13th", "3 7 9 13", "maj13"], ["minor-13th", "b3 b7 9 13", "m13"],
  ["suspended-second", "2 5", "sus2"], ["suspended-fourth", "4 5", "sus4", "sus"], ["power", "5", "5"],
];

/** Usual symbols that MusicXML has as another kind with a degree. */
const SHORT_FORMS: readonly (readonly [RegExp, string])[] = [
  [/^7(sus[24]?)/, "$1addb7"],
  [/^9(sus4?)/, "$1addb7add9"],
  [/^(m?6)\/?9/, "$1add9"],
];

/** The way back. Programs differ on whether an added seventh is a minor one by itself. */
// prettier-ignore
const USUAL_FORMS = [
  ["sus4(b7)", "7sus4"], ["sus4(add7)", "7sus4"], ["sus2(b7)", "7sus2"], ["sus4(b7,add9)", "9sus4"],
  ["sus4(add7,add9)", "9sus4"], ["6(add9)", "6/9"], ["m6(add9)", "m6/9"],
] as const;

export interface Degree {
  readonly value: number;
  readonly alter: number;
  readonly type: "add" | "alter" | "subtract";
}

/** Without a root it is "N.C.". */
export interface Harmony {
  readonly root?: Fifths | undefined;
  readonly kind: string;
  readonly degrees: readonly Degree[];
  readonly bass?: Fifths | undefined;
  /** What follows the root, as it was written. */
  readonly text?: string;
}

const TYPES = { add: "add", alt: "alter", no: "subtract" } as const;
const MAJOR_SCALE = [0, 2, 4, 5, 7, 9, 11];

const alterOf = (signs: string): number => (signs.startsWith("#") ? 1 : -1) * signs.length + 0;
const signsOf = (alter: number): string => (alter > 0 ? "#" : "b").repeat(Math.abs(alter));
const rowOf = (kind: string): (typeof KINDS)[number] | undefined => KINDS.find(([name]) => name === kind);

const degreesOf = (kind: string): Degree[] =>
  [...(rowOf(kind)?.[1] ?? "").matchAll(/([#b]*)(\d+)/g)].map(([, signs = "", value]) => ({
    value: Number(value),
    alter: alterOf(signs),
    type: "add",
  }));

const usualType = (kind: string, degree: number): Degree["type"] =>
  degreesOf(kind).some(({ value }) => value === degree) ? "alter" : "add";

const spellingOf = (name: string): Fifths =>
  englishSpelling(name.charAt(0).replace("H", "B")) + 7 * alterOf(name.slice(1));

export const nameOf = (spelling: Fifths): string => letterOf(spelling).letter + signsOf(letterOf(spelling).alter);

export function parseHarmony(symbol: string): Harmony | undefined {
  if (/^N\.?C\.?$/.test(symbol)) return { kind: "none", degrees: [] };
  const plain = symbol.replaceAll("♯", "#").replaceAll("♭", "b");
  const [, root, text = "", bass] = /^([A-H](?:##?|bb?)?)(.*?)(?:\/([A-H](?:##?|bb?)?))?$/.exec(plain) ?? [];
  if (!root) return undefined;
  const quality = SHORT_FORMS.reduce((long, [short, full]) => long.replace(short, full), text);
  const fits = KINDS.flatMap(([kind, , ...suffixes]) => suffixes.map((suffix) => ({ kind, suffix })))
    .filter(({ suffix }) => quality.startsWith(suffix))
    .sort((a, b) => b.suffix.length - a.suffix.length);
  for (const { kind, suffix } of fits) {
    const rest = quality.slice(suffix.length).replace(/[(), ]/g, "");
    const found = [...rest.matchAll(/(add|alt|no|(?=[#b]))(#*|b*)(1[0-3]|[1-9])/gy)];
    if (found.map(([whole]) => whole).join("") !== rest) continue;
    const degrees = found.map(([, word, signs = "", value]) => ({
      value: Number(value),
      alter: alterOf(signs),
      type: TYPES[word as keyof typeof TYPES] ?? usualType(kind, Number(value)),
    }));
    return { root: spellingOf(root), kind, degrees, bass: bass === undefined ? bass : spellingOf(bass), text };
  }
  return undefined;
}

/** Undefined for a kind that has no symbol. */
export function harmonyText({ root, kind, degrees, bass }: Harmony): string | undefined {
  if (kind === "none" || root === undefined) return "N.C.";
  const suffix = rowOf(kind)?.[2];
  const added = degrees.map(({ value, alter, type }) => {
    const word =
      alter !== 0 && type === usualType(kind, value) ? "" : { add: "add", alter: "alt", subtract: "no" }[type];
    return word + signsOf(alter) + value;
  });
  const [, short] = USUAL_FORMS.find(([long]) => long === `${suffix}(${added.join()})`) ?? [];
  const changes = added.length > 0 ? `(${added.join(",")})` : "";
  return suffix === undefined
    ? suffix
    : nameOf(root) + (short ?? suffix + changes) + (bass === undefined ? "" : `/${nameOf(bass)}`);
}

/** Above the root, which is the first. */
export function semitonesOf({ kind, degrees }: Harmony): number[] {
  const kept = degreesOf(kind).filter(({ value }) => !degrees.some((own) => own.value === value && own.type !== "add"));
  const semitones = [...kept, ...degrees.filter(({ type }) => type !== "subtract")].map(
    ({ value, alter }) => (MAJOR_SCALE[(value - 1) % 7] as number) + alter,
  );
  return [0, ...semitones];
}
