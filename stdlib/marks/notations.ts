/** The notes of a line as paper shows them, each with its marks in MusicXML. */
import { addTo } from "../../runtime/core/maps.js";
import { type Element, tag, tagWith } from "../../runtime/formats/xml.js";
import { melismaFinder, withQuotes } from "../../runtime/score/marks/lyrics.js";
import { rowOf } from "../../runtime/score/marks/table.js";
import type { Grace, Mark, ScriptNote, Shown, Time, Transposition } from "../../runtime/score/score.js";
import type { Surroundings } from "./music.js";
import type { PlayedLine } from "./performance.js";
import { has, type ReadLine, type Step } from "./reading.js";

/** MusicXML tells so many slurs of a part apart. */
const SLUR_NUMBERS = 16;
const MIDDLE_LINE = 71;

function lyricOf({ value, verse, holds }: Mark): Element {
  const [, before, text = "", after] = /^(-(?=\S))?([^]*?)((?<=.)-)?$/.exec(String(value)) ?? [];
  const syllabic = before ? (after ? "middle" : "end") : after ? "begin" : "single";
  return tagWith(
    "lyric",
    { number: verse },
    tag("syllabic", syllabic),
    tag("text", withQuotes(text)),
    holds !== undefined && tag("extend"),
  );
}

/** The line after a held syllable would run on to its verse's next one. Where that is further off, it gets an end. */
function extenderEnds(steps: readonly Step[]): Map<Step, Element[]> {
  const ends = new Map<Step, Element[]>();
  const goesOn = melismaFinder();
  const holdsLeft = new Map<number | undefined, number>();
  const sung = steps.filter(({ notes }) => notes.length > 0);
  sung.forEach(({ marks }, index) => {
    const names = marks.map(({ name }) => name);
    for (const [verse, left] of goesOn(names, false) ? [] : holdsLeft) {
      if (left > 0) holdsLeft.set(verse, left - 1);
      else holdsLeft.delete(verse);
      const last = sung[index - 1] as Step;
      if (left === 0 && ![...marks, ...last.marks].some((mark) => mark.verse === verse))
        addTo(ends, last, tagWith("lyric", { number: verse }, tagWith("extend", { type: "stop" })));
    }
    for (const { verse, holds } of marks) if (holds !== undefined) holdsLeft.set(verse, holds);
  });
  return ends;
}

/** Marks of one group, such as the articulations, stand in one element. */
function elementsOf(marks: readonly Mark[]): Element[] {
  const groups = new Map<string, Element[]>();
  for (const { name, value } of marks) {
    const [element, group = ""] = rowOf(name).xml?.split("/").reverse() ?? [];
    if (element) addTo(groups, group, tagWith(element, { type: name === "tremolo" ? "single" : undefined }, value));
  }
  return [...groups].flatMap(([group, elements]) => (group ? tag(group, elements) : elements));
}

/** `transpositionAt` says how much higher the line is printed. */
export function writtenNotes<Settings>(
  line: ReadLine<Settings> & Surroundings,
  { heard }: Pick<PlayedLine<Settings>, "heard">,
  transpositionAt: (at: Time) => Transposition,
  rest: Omit<ScriptNote<Settings>, "at" | "value">,
): ScriptNote<Settings>[] {
  const [starts, stops] = [new Map<Step, Element[]>(), new Map<Step, Element[]>()];
  const top = line.number - line.rank;
  for (const slur of line.slurs) {
    const number = ((slur.line - top + line.partSize * slur.depth) % SLUR_NUMBERS) + 1;
    addTo(starts, slur.first, tagWith("slur", { type: "start", number }));
    addTo(stops, slur.last, tagWith("slur", { type: "stop", number }));
  }
  // A rest under a direction stays as it is written, so that the direction has its place.
  const instructed = new Set(line.instructions.map(({ at }) => at.toString()));
  const endedExtenders = extenderEnds(line.steps);
  const tiedTo = new Set(line.ties.values());

  function shownOf(step: Step, note: ScriptNote | undefined, isFirst: boolean): Omit<Shown, "passes"> {
    const isOfHead = ({ name }: Mark): boolean => rowOf(name).isOwn === true || name === "arpeggio";
    const own = note ? (note.written?.marks?.filter(({ name }) => rowOf(name).isOwn) ?? []) : [];
    const spread = note ? step.marks.filter(({ name }) => name === "arpeggio") : [];
    const marks = [...own, ...spread, ...(isFirst ? step.marks.filter((mark) => !note || !isOfHead(mark)) : [])];
    const ownOf = (ends: typeof starts): Element[] => (isFirst ? (ends.get(step) ?? []) : []);
    const isClosing = ({ name }: Mark): boolean => !!note && !!rowOf(name).isClosing;
    return {
      opening: [...ownOf(starts), ...elementsOf(marks.filter((mark) => !isClosing(mark)))],
      closing: [...ownOf(stops), ...elementsOf(marks.filter(isClosing))],
      lyrics: marks
        .filter(({ name }) => name === "lyric")
        .sort((a, b) => (a.verse ?? 0) - (b.verse ?? 0))
        .map(lyricOf)
        .concat(ownOf(endedExtenders)),
      ties: note
        ? [...(tiedTo.has(note) ? (["stop"] as const) : []), ...(line.ties.has(note) ? (["start"] as const) : [])]
        : [],
    };
  }

  function eventsOf(step: Step<Settings>): ScriptNote<Settings>[] {
    const { at, value, notes, marks } = step;
    const { passes = [], length = 0 } = heard.get(step) ?? {};
    const graceOf =
      (isAfter: boolean) =>
      (grace: Step<Settings>): Grace => ({ notes: eventsOf(grace), isSlashed: has(grace, "slashedGrace"), isAfter });
    const graces = [...step.graces.map(graceOf(false)), ...step.afterGraces.map(graceOf(true))];
    const timing = { at, value, start: passes[0] ?? 0, length };
    if (notes.length === 0) {
      const shown = {
        ...shownOf(step, undefined, true),
        passes,
        graces,
        rest: has(step, "hidden") ? "hidden" : "shown",
      } as const;
      return marks.length + graces.length > 0 || instructed.has(at.toString())
        ? [{ ...rest, ...timing, key: MIDDLE_LINE, shown }]
        : [];
    }
    const { fifths, semitones } = transpositionAt(at);
    return notes.map((note, index) => {
      const spelling = note.written?.spelling;
      const written = { ...note.written, spelling: spelling === undefined ? spelling : spelling + fifths };
      const shown = { ...shownOf(step, note, index === 0), passes, graces: index === 0 ? graces : [] };
      return { ...note, ...timing, key: note.key + semitones, written, shown };
    });
  }
  return line.steps.flatMap(eventsOf);
}
