/** The parts of a MusicXML 4.0 file, and what stands before them. */
import { addTo } from "../../../core/maps.js";
import { DRUMS } from "../../../core/drum-table.js";
import { type BarSign, DRUM_CHANNEL, type Heading, type Score } from "../../score.js";
import { isSung, type Part, type ScoreInstrument } from "../parts.js";
import { type Bar, barLineNear, isSameMeter, lengthOf } from "../layout/metre.js";
import type { Layer } from "../layout/staff.js";
import { gcd, QUARTER, type Ticks, ticksOf, isWholeTicks } from "../layout/ticks.js";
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

type BarSigns = ReadonlyMap<Ticks, readonly BarSign[]>;

/** Several lines may ask for the same, and of two of a kind the last counts. The schema fixes their order. */
function barLineOf(signs: readonly BarSign[] = [], side: BarSign["side"], style?: Element): Content {
  const own = signs.filter((sign) => sign.side === side).map(({ element }) => element);
  const [print, ...elements] = ["print", "bar-style", "fermata", "ending", "repeat"].map((name) =>
    [style, ...own].findLast((element) => element?.name === name),
  );
  return [print, elements.some(Boolean) && tagWith("barline", { location: side }, elements)];
}

function measuresOf(
  { part, voices, instruments }: LaidOutPart,
  bars: readonly Bar[],
  signs: BarSigns,
  around: Omit<Surroundings, "staff" | "instruments">,
): Element[] {
  const { division, tempos } = around;
  const writers = part.map(
    (staff, index) =>
      new StaffWriter(staff, { ...around, instruments, staff: index + 1, tempos: index === 0 ? tempos : [] }),
  );
  let number = 0;
  return bars.map((bar, index) => {
    const { start, end, downbeat, signature } = bar;
    const isLast = index === bars.length - 1;
    const before = bars[index - 1]?.signature;
    const isNewMeter = !isSameMeter(signature, before) || (signature.symbol ?? before?.symbol) !== before?.symbol;
    const [transposition] = writers.flatMap((writer) => writer.transpositionChange(bar) ?? []);
    const attributes = tag(
      "attributes",
      index === 0 && tag("divisions", QUARTER / division),
      writers.map((writer) => writer.keyChange(bar)),
      isNewMeter &&
        tagWith("time", { symbol: signature.symbol }, tag("beats", signature.beats), tag("beat-type", signature.unit)),
      index === 0 && part.length > 1 && tag("staves", part.length),
      writers.map((writer) => writer.clefChange(bar)),
      transposition,
    );
    const backup = tag("backup", tag("duration", (end - start) / division));
    const lines = writers.flatMap((writer, staff) => writer.voices(voices[staff]?.[index] ?? [], bar, isLast));
    return tagWith(
      "measure",
      {
        number: downbeat === start ? ++number : index === 0 ? 0 : `X${number}`,
        implicit: downbeat < start || (isLast && end - start < lengthOf(signature)) ? "yes" : undefined,
      },
      barLineOf(signs.get(start), "left"),
      attributes.children.length > 0 && attributes,
      lines.map((line, position) => [position > 0 && backup, line]),
      barLineOf(signs.get(end), "right", isLast ? tag("bar-style", "light-heavy") : undefined),
    );
  });
}

function divisionOf(parts: readonly LaidOutPart[]): Ticks {
  const figures = parts.flatMap(({ voices }) => voices.flat(2)).flatMap((voice) => voice.figures);
  const signs = parts.flatMap(({ part }) => part.flatMap((staff) => staff.signs)).filter(({ at }) => isWholeTicks(at));
  return [...figures.map(({ start, end }) => end - start), ...signs.map(({ at }) => ticksOf(at))].reduce(gcd, QUARTER);
}

/** Neighbours on one staff each get a bracket. Bar lines go through it, but not through the words of singers. */
function bracketed(parts: readonly Part[], listed: readonly Element[]): Content {
  const isChoir = parts.some(([staff]) => isSung(staff));
  const kinds = parts.map((part) => (part.length > 1 ? NaN : Number(part[0].name ? isSung(part[0]) : isChoir)));
  return listed.map((entry, index) => {
    const [joinsLast, joinsNext] = [kinds[index] === kinds[index - 1], kinds[index] === kinds[index + 1]];
    const barLines = tag("group-barline", kinds[index] ? "no" : "yes");
    return [
      joinsNext && !joinsLast && tagWith("part-group", { type: "start" }, tag("group-symbol", "bracket"), barLines),
      entry,
      joinsLast && !joinsNext && tagWith("part-group", { type: "stop" }),
    ];
  });
}

// prettier-ignore
const SHORT_NAMES: Readonly<Record<string, string>> = {
  violin: "Vln.", viola: "Vla.", cello: "Vc.", violoncello: "Vc.", piano: "Pno.", voice: "V.", soprano: "S.", alto: "A.",
  tenor: "T.", bass: "B.", bassoon: "Bsn.", horn: "Hn.", trumpet: "Tpt.", trombone: "Tbn.", guitar: "Gtr.", oboe: "Ob.",
};

/** Any other long word ends with its first consonant after three letters, as in "Clar.". */
const shortName = (name: string): string =>
  name
    .replace(/ in [A-H].*|\s*\(.*/, "")
    .replace(
      /\p{L}{4,}/gu,
      (word) => SHORT_NAMES[word.toLowerCase()] ?? (word.length > 5 ? `${/^...[aeiouy]*.?/u.exec(word)?.[0]}.` : word),
    )
    .replace(/(?<=^.{14}).+/su, "…");

/** In tenths of a staff space, at 7.2 mm a staff. A4 is what a reader assumes. */
const letterPaper = (): Content => [
  tag("scaling", tag("millimeters", 7.2), tag("tenths", 40)),
  tag("page-layout", tag("page-height", 1552), tag("page-width", 1199)),
];

function headingOf({ title, subtitle, composer, lyricist, copyright, paper }: Heading): Content {
  const creators = Object.entries({ composer, lyricist }).map(
    ([type, name]) => name !== undefined && tagWith("creator", { type }, name),
  );
  return [
    title !== undefined && tag("work", tag("work-title", title)),
    tag(
      "identification",
      creators,
      copyright !== undefined && tag("rights", copyright),
      tag("encoding", tag("software", "smnp")),
      // Editors would take a <movement-title> for the title.
      subtitle !== undefined && tag("miscellaneous", tagWith("miscellaneous-field", { name: "subtitle" }, subtitle)),
    ),
    paper === "letter" && tag("defaults", letterPaper()),
  ];
}

export function documentOf(
  score: Score,
  parts: readonly LaidOutPart[],
  bars: readonly Bar[],
  idFor: Surroundings["idFor"],
): string {
  const { tempos, barSigns = [] } = score;
  const division = divisionOf(parts);
  const signs = new Map<Ticks, BarSign[]>();
  for (const sign of barSigns)
    if (!sign.isImplied || sign.at.numerator > 0) addTo(signs, barLineNear(ticksOf(sign.at)), sign);
  const listed = parts.map((laidOut, index) => {
    const [id, { name }] = [partId(index), laidOut.part[0]];
    const short = parts.length > 1 && name !== undefined && tag("part-abbreviation", shortName(name));
    return tagWith("score-part", { id }, tag("part-name", name), short, instrumentsOf(laidOut, id));
  });
  const written = parts.map((part, index) => {
    const id = partId(index);
    return tagWith(
      "part",
      { id },
      measuresOf(part, bars, signs, { part: id, division, idFor, tempos: index === 0 ? tempos : [] }),
    );
  });
  const list = tag(
    "part-list",
    bracketed(
      parts.map(({ part }) => part),
      listed,
    ),
  );
  const root = tagWith("score-partwise", { version: "4.0" }, headingOf(score), list, written);
  return `<?xml version="1.0" encoding="UTF-8"?>\n${printed(root)}\n`;
}
