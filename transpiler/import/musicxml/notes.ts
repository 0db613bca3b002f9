/** One `<note>`: its length, its head and its marks. */
import { Fraction } from "../../../runtime/core/fraction.js";
import { englishSpelling, pitchOf } from "../../../runtime/core/spelling.js";
import { elementRows, MARKS } from "../../../runtime/score/marks/table.js";
import type { Time, Transposition } from "../../../runtime/score/score.js";
import { type Head, type Item, quoted, type Syllable } from "../piece.js";
import { all, first, numberAt, textAt, type XmlElement } from "../xml.js";
import { spellingOf, valueOf } from "./directions.js";

export const drawnValueOf = (note: XmlElement): Time | undefined =>
  valueOf(textAt(note, "type"), all(note, "dot").length);

export const timeOf = (count: number, divisions: number): Time =>
  Fraction.of(Math.round(1000 * Math.max(-1e9, Math.min(1e9, count))), Math.round(4000 * divisions));

/** Programs round a tuplet's durations to their divisions, so the drawn value counts wherever it is that near. */
export function lengthOf(note: XmlElement, divisions: number): Time {
  const stated = timeOf(Math.max(0, numberAt(note, "duration")), divisions);
  const [normal = 0, actual = 0] = ["normal", "actual"].map((name) =>
    numberAt(note, `time-modification/${name}-notes`),
  );
  const isTuplet = [normal, actual].every((count) => Number.isInteger(count) && count > 0 && count < 1000);
  const drawn = drawnValueOf(note)?.times(isTuplet ? Fraction.of(normal, actual) : Fraction.of(1));
  const tolerance = Math.min(0.251 / divisions, stated.toNumber() / 10);
  return drawn && (Math.abs(drawn.minus(stated).toNumber()) < tolerance || stated.numerator === 0) ? drawn : stated;
}

/** Undefined for a pitch that no instrument has. */
export function headOf(pitch: XmlElement, { fifths, semitones }: Transposition): Head | undefined {
  const [step, alter] = [textAt(pitch, "step"), Math.round(numberAt(pitch, "alter"))];
  const key = 12 * (numberAt(pitch, "octave") + 1) + pitchOf(englishSpelling(step)) + alter - semitones;
  const isPitch = /^[A-G]$/.test(step) && Math.abs(alter) <= 3 && Number.isInteger(key) && key >= 12 && key <= 127;
  return isPitch ? { key, spelling: spellingOf(step, alter) - fifths, marks: [] } : undefined;
}

function syllablesOf(note: XmlElement): Syllable[] {
  return all(note, "lyric").flatMap((lyric) => {
    const [text, syllabic] = [textAt(lyric, "text"), first(lyric, "syllabic")?.text.trim() ?? ""];
    const verse = Math.max(1, Math.min(99, Number(/\d+$/.exec(lyric.attributes["number"] ?? "")?.[0] ?? 1)));
    const [joinsLast, joinsNext] = [/middle|end/.test(syllabic), /middle|begin/.test(syllabic)];
    return text ? { verse, text, joinsLast, joinsNext, isHeld: first(lyric, "extend") !== undefined } : [];
  });
}

/** Adds what the note says to its item and its head. Slurs and dynamics are the caller's. */
export function addMarks(note: XmlElement, item: Item, head: Head | undefined, lose: (kind: string) => void): void {
  for (const syllable of syllablesOf(note)) {
    if (item.syllables.some(({ verse }) => verse === syllable.verse)) lose("second syllables in one verse");
    else item.syllables.push(syllable);
  }
  const ties = [...all(note, "tie"), ...all(note, "notations/tied")];
  if (ties.some(({ attributes }) => attributes["type"] === "start")) head?.marks.push("tie");
  const groups = /^(articulations|ornaments|technical)$/;
  for (const element of all(note, "notations/*").flatMap((child) =>
    groups.test(child.name) ? all(child, "*") : child,
  )) {
    const [name, row] = elementRows().get(element.name) ?? [];
    const text = element.text.trim();
    let code = name && Object.hasOwn(MARKS, name) ? name : `mark("${name}")`;
    if (name === "finger") code = `finger(${/^\d$/.test(text) ? text : quoted(text)})`;
    if (name === "tremolo") code = `tremolo(${/^[1-8]$/.test(text) ? text : 3})`;
    if (name === "tremolo" && /start|stop/.test(element.attributes["type"] ?? ""))
      lose("the joining of tremolos between two notes");
    if (row) (row.isOwn && head ? head : item).marks.push(code);
    else if (!/^(slur|tied|tuplet|dynamics)$/.test(element.name) && element.attributes["type"] !== "stop")
      lose(`<${element.name}> marks`);
  }
  if (!Number.isInteger(numberAt(note, "pitch/alter"))) lose("microtones");
  if (first(note, "pitch") && !/^(normal)?$/.test(textAt(note, "notehead"))) lose("special note heads");
}
