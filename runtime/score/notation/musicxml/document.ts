/** The parts of a MusicXML 4.0 file, and what stands before them. */
import { DRUMS } from "../../../core/drum-table.js";
import { DRUM_CHANNEL, type Score } from "../../score.js";
import type { Part, ScoreInstrument } from "../parts.js";
import { type Bar, lengthOf } from "../layout/metre.js";
import type { Layer } from "../layout/staff.js";
import { gcd, QUARTER, type Ticks } from "../layout/ticks.js";
import { drumId, instrumentId, programOf } from "./notes.js";
import { StaffWriter, type Surroundings } from "./staff-writer.js";
import { type Content, type Element, printed, tag, tagWith } from "../../../formats/xml.js";

export interface LaidOutPart {
  readonly part: Part;
  readonly instruments: readonly ScoreInstrument[];
  /** By staff, and then by bar. */
  readonly voices: readonly (readonly (readonly Layer[])[])[];
}

const partId = (index: number): string => `P${index + 1}`;

function instrumentsOf({ part: [{ name, notes, isDrums }], instruments }: LaidOutPart, part: string): Content {
  const instrument = (id: string, label: string): Element =>
    tagWith("score-instrument", { id }, tag("instrument-name", label));
  const midi = (id: string, ...settings: Element[]): Element => tagWith("midi-instrument", { id }, settings);
  if (!isDrums) {
    return [
      instruments.map((_, index) => instrument(instrumentId(part, index), name ?? "")),
      instruments.map(({ programs: [first] }, index) => first && programOf(instrumentId(part, index), first)),
    ];
  }
  const keys = [...new Set(notes.map(({ key }) => key))].sort((a, b) => a - b);
  return [
    keys.map((key) => instrument(drumId(part, key), DRUMS.find(([known]) => known === key)?.[1] ?? `Drum ${key}`)),
    keys.map((key) => midi(drumId(part, key), tag("midi-channel", DRUM_CHANNEL), tag("midi-unpitched", key + 1))),
  ];
}

function measuresOf(
  { part, voices, instruments }: LaidOutPart,
  bars: readonly Bar[],
  around: Omit<Surroundings, "staff" | "instruments">,
): Element[] {
  const { division, tempos } = around;
  const writers = part.map(
    (staff, index) =>
      new StaffWriter(staff, { ...around, instruments, staff: index + 1, tempos: index === 0 ? tempos : [] }),
  );
  const firstNumber = bars[0]?.downbeat === 0 ? 1 : 0;
  return bars.map((bar, index) => {
    const { start, end, meter } = bar;
    const before = bars[index - 1]?.meter;
    const isNewMeter = meter.beats !== before?.beats || meter.unit !== before.unit;
    const attributes = tag(
      "attributes",
      index === 0 && tag("divisions", QUARTER / division),
      writers.map((writer) => writer.keyChange(bar)),
      isNewMeter && tag("time", tag("beats", meter.beats), tag("beat-type", meter.unit)),
      index === 0 && part.length > 1 && tag("staves", part.length),
      writers.map((writer) => writer.clefChange(bar)),
    );
    const backup = tag("backup", tag("duration", (end - start) / division));
    const lines = writers.flatMap((writer, staff) => writer.voices(voices[staff]?.[index] ?? [], bar));
    return tagWith(
      "measure",
      { number: firstNumber + index, implicit: end - start < lengthOf(meter) ? "yes" : undefined },
      attributes.children.length > 0 && attributes,
      lines.map((line, position) => [position > 0 && backup, line]),
      bar === bars.at(-1) && tagWith("barline", { location: "right" }, tag("bar-style", "light-heavy")),
    );
  });
}

function divisionOf(parts: readonly LaidOutPart[]): Ticks {
  const figures = parts.flatMap(({ voices }) => voices.flat(2)).flatMap((voice) => voice.figures);
  return figures.reduce((division, { start, end }) => gcd(division, end - start), QUARTER);
}

const bracketed = (parts: Content): Content => [
  tagWith("part-group", { type: "start" }, tag("group-symbol", "bracket")),
  parts,
  tagWith("part-group", { type: "stop" }),
];

export function documentOf(
  { title, composer, tempos }: Score,
  parts: readonly LaidOutPart[],
  bars: readonly Bar[],
  idFor: Surroundings["idFor"],
): string {
  const division = divisionOf(parts);
  const listed = parts.map((laidOut, index) => {
    const id = partId(index);
    return tagWith("score-part", { id }, tag("part-name", laidOut.part[0].name), instrumentsOf(laidOut, id));
  });
  const written = parts.map((part, index) => {
    const id = partId(index);
    return tagWith(
      "part",
      { id },
      measuresOf(part, bars, { part: id, division, idFor, tempos: index === 0 ? tempos : [] }),
    );
  });
  const isEnsemble = parts.length > 1 && parts.every(({ part }) => part.length === 1);
  const root = tagWith(
    "score-partwise",
    { version: "4.0" },
    title !== undefined && tag("work", tag("work-title", title)),
    tag(
      "identification",
      composer !== undefined && tagWith("creator", { type: "composer" }, composer),
      tag("encoding", tag("software", "smnp")),
    ),
    tag("part-list", isEnsemble ? bracketed(listed) : listed),
    written,
  );
  return `<?xml version="1.0" encoding="UTF-8"?>\n${printed(root)}\n`;
}
