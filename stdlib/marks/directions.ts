/** What stands above and below a staff, and on the bar lines, in MusicXML. */
import { latest } from "../../runtime/core/arrays.js";
import { type Fifths, letterOf } from "../../runtime/core/spelling.js";
import { type Content, type Element, tag, tagWith } from "../../runtime/formats/xml.js";
import { type Harmony, parseHarmony } from "../../runtime/score/marks/harmony.js";
import { jumpNamed } from "../../runtime/score/marks/jumps.js";
import { withQuotes } from "../../runtime/score/marks/lyrics.js";
import { metronomeOf } from "../../runtime/score/notation/musicxml/tempos.js";
import type { BarSign, Direction, MeterChange, Time, Transposition } from "../../runtime/score/score.js";
import { isNotes } from "../../runtime/values/chord.js";
import type { Value } from "../../runtime/values/value.js";
import { tempoIn } from "../mus/sound/signs.js";
import { BAR_STYLES, SIGNS } from "./flow.js";
import type { Music } from "./music.js";
import { type Instruction, NO_TIME } from "./reading.js";

type Placed<Item> = Item & { readonly at: Time };

const textOf = (value: Value | undefined): string => (typeof value === "string" ? withQuotes(value) : "");

const above = (...elements: Element[]): Direction => ({ elements, placement: "above" });

function harmonyOf({ root = 0, kind, degrees, bass, text }: Harmony, fifths: Fifths): Element {
  const pitch = (name: string, spelling: Fifths): Content => {
    const { letter, alter } = letterOf(spelling + fifths);
    const step = tagWith(`${name}-step`, { text: kind === "none" ? "" : undefined }, letter);
    return tag(name, step, alter !== 0 && tag(`${name}-alter`, alter));
  };
  // The text has the degrees as they were written.
  const degreeOf = ({ value, alter, type }: Harmony["degrees"][number]): Element =>
    tagWith(
      "degree",
      { "print-object": "no" },
      tag("degree-value", value),
      tag("degree-alter", alter),
      tag("degree-type", type),
    );
  const name = tagWith("kind", { text: text ?? "N.C." }, kind);
  return tag("harmony", pitch("root", root), name, bass !== undefined && pitch("bass", bass), degrees.map(degreeOf));
}

function signOf(name: string): Direction {
  const kind = name.toLowerCase();
  if (kind === "segno" || kind === "coda") return { ...above(tag(kind)), sound: tagWith("sound", { [kind]: kind }) };
  const sound = tagWith("sound", kind === "fine" ? { fine: "yes" } : { tocoda: "coda" });
  return { ...above(tag("words", name === kind ? SIGNS[kind] : name)), sound, isClosing: true };
}

function directionOf(
  { at, name, value, command }: Instruction,
  meters: readonly MeterChange[],
  fifths: Fifths,
): Direction | undefined {
  const text = textOf(value);
  switch (name) {
    case "text":
      if (command.get("place") === "dynamic") return { elements: [tag("dynamics", tag("other-dynamics", text))] };
      return {
        elements: [tagWith("words", { "font-style": "italic" }, text)],
        placement: command.get("place") === "below" ? "below" : "above",
      };
    case "rehearsal":
      return above(tagWith("rehearsal", { enclosure: "square" }, text));
    case "harmony": {
      const harmony = parseHarmony(text);
      return harmony && above(harmonyOf(harmony, fifths));
    }
    case "sign":
      return Object.hasOwn(SIGNS, text.toLowerCase()) ? signOf(text) : undefined;
    case "jump": {
      const sound = tagWith("sound", jumpNamed(text)?.isToSegno ? { dalsegno: "segno" } : { dacapo: "yes" });
      return { ...above(tag("words", text)), sound, isClosing: true };
    }
    case "tempo": {
      const [bpm, beat] = [tempoIn(command), command.get("beat")];
      if (bpm === undefined || typeof value !== "string") return undefined;
      const meter = meters.length > 0 ? latest(meters, (other) => other.at.compare(at) <= 0) : undefined;
      const metronome = metronomeOf(bpm, meter, beat !== undefined && isNotes(beat) ? beat.fullLength : undefined);
      const words = text ? [tagWith("words", { "font-weight": "bold" }, `${text} `)] : [];
      return { ...above(...words, metronome), sound: tagWith("sound", { tempo: Number(bpm.toFixed(4)) }) };
    }
  }
  return undefined;
}

export function directionsOf<Settings>(
  line: Music<Settings>["lines"][number],
  music: Music<Settings>,
  transpositionAt: (at: Time) => Transposition,
  isEachPrinted: boolean,
): Placed<Direction>[] {
  const { instructions, hairpins, pedals } = line;
  const isOwn = (span: { line: number }): boolean => span.line === line.number;
  const plain = instructions.flatMap((instruction) => {
    const direction = directionOf(instruction, music.meters, transpositionAt(instruction.at).fifths);
    return direction ? { at: instruction.at, ...direction } : [];
  });
  const number = isEachPrinted ? line.rank + 1 : undefined;
  const wedges = hairpins.filter(isOwn).flatMap(({ at, to, grows }) => {
    const wedge = (type: string): Direction => ({
      elements: [tagWith("wedge", { type, number })],
      kind: isEachPrinted ? undefined : type,
    });
    return [
      { at, ...wedge(grows ? "crescendo" : "diminuendo") },
      { at: to, ...wedge("stop"), isClosing: true },
    ];
  });
  const pedal = (type: string): Direction => ({
    elements: [tagWith("pedal", { type, line: "no" })],
    placement: "below",
  });
  const presses = pedals
    .filter(isOwn)
    .flatMap(({ at, to, isOpen }) => [
      { at, ...pedal("start") },
      ...(isOpen ? [] : [{ at: to, ...pedal("stop"), isClosing: true }]),
    ]);
  const shifts = instructions.filter(({ name }) => name === "octave");
  const octaves = shifts.flatMap(({ at, value }, index) => {
    if (typeof value !== "number" || value === 0) return [];
    const shift = (type: string): Direction => ({
      elements: [tagWith("octave-shift", { type, size: 7 * Math.abs(value) + 1 })],
      placement: value > 0 ? "above" : "below",
    });
    return [
      { at, ...shift(value > 0 ? "down" : "up") },
      { at: shifts[index + 1]?.at ?? line.end.at, ...shift("stop"), isClosing: true },
    ];
  });
  return [...wedges, ...presses, ...octaves, ...plain];
}

export function barSignsOf({
  instructions,
  flow,
}: Pick<Music<unknown>, "instructions" | "flow">): Omit<BarSign, "start">[] {
  const sign = (at: Time, side: BarSign["side"], element: Element): Omit<BarSign, "start"> => ({ at, side, element });
  const forward = (at: Time): Omit<BarSign, "start">[] => [
    sign(at, "left", tag("bar-style", BAR_STYLES["|:"])),
    sign(at, "left", tagWith("repeat", { direction: "forward" })),
  ];
  const lines = instructions.flatMap(({ at, name, value }) => {
    if (name === "newLine") return sign(at, "left", tagWith("print", { "new-system": "yes" }));
    if (name !== "barline" || typeof value !== "string" || !Object.hasOwn(BAR_STYLES, value)) return [];
    if (value === "fermata") return sign(at, "right", tag(value));
    return [
      ...(value === "|:" ? [] : [sign(at, "right", tag("bar-style", BAR_STYLES[value]))]),
      ...(value.startsWith(":|") ? [sign(at, "right", tagWith("repeat", { direction: "backward" }))] : []),
      ...(value.endsWith("|:") ? forward(at) : []),
    ];
  });
  const endings = [...flow.endings.values()].flatMap(({ at, to, passes, goesBack }) => {
    const number = passes.join(", ");
    return [
      sign(at, "left", tagWith("ending", { number, type: "start" }, `${number}.`)),
      sign(to, "right", tagWith("ending", { number, type: goesBack ? "stop" : "discontinue" })),
    ];
  });
  // In a later call, a repeat goes back to where that began.
  const implied = flow.repeatsFromStart ? forward(NO_TIME).map((one) => ({ ...one, isImplied: true })) : [];
  return [...implied, ...lines, ...endings];
}
