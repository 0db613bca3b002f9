/** MIDI has no note values, rests or hands. This guesses those that a sequencer's notes were played from. */
import { latestIndex } from "../../core/arrays.js";
import { Fraction } from "../../core/fraction.js";
import { addTo } from "../../core/maps.js";
import { pitchOf } from "../../core/spelling.js";
import { tag } from "../../formats/xml.js";
import { DRUM_CHANNEL, isNoteEvent, type Line, type NoteEvent, type Shown, type Sign } from "../score.js";
import { Grid, quarterAt } from "./layout/grid.js";
import { type Bar, barAt } from "./layout/metre.js";
import { EIGHTH, QUARTER, type Span, type Ticks, ticksOf, WHOLE } from "./layout/ticks.js";

/** A player lifts a note by less than this share of its value. A dotted note before a rest lacks a quarter. */
const EARLY_SHARE = 0.22;
const MOST_EARLY: Ticks = 0.45 * QUARTER;
/** Legato notes overlap. */
const MOST_LATE: Ticks = QUARTER / 10;
/** Onsets that lie further from the grid than this, in the mean, were not played to a click. */
const MOST_MEAN_ERROR: Ticks = QUARTER / 32;

/** The General MIDI programs of pianos, the harpsichord, the celesta, organs and the harp. */
const isForTwoHands = (program: number): boolean => program <= 8 || (program >= 16 && program <= 21) || program === 46;

const staccato = ({ start }: NoteEvent): Shown => ({
  opening: [tag("articulations", tag("staccato"))],
  closing: [],
  lyrics: [],
  ties: [],
  passes: [start],
});

function quantised(notes: readonly NoteEvent[], bars: readonly Bar[], errors: Ticks[]): NoteEvent[] {
  const grid = new Grid(
    notes.map(({ at }) => ticksOf(at)),
    bars,
  );
  const startOf = ({ at }: NoteEvent): Ticks => grid.startAt(grid.nearest(ticksOf(at)));
  const onsets = [...new Set(notes.map(startOf))].sort((a, b) => a - b);
  const onsetAfter = (point: Ticks): Ticks => {
    const index = latestIndex(onsets, (onset) => onset <= point);
    return onsets.slice(index, index + 2).find((onset) => onset > point) ?? Infinity;
  };
  const endOf = ({ start, end }: Span): Ticks | undefined => {
    const reach = Math.max(start, end - Math.min(MOST_LATE, (end - start) / 4));
    const quarter = quarterAt(barAt(bars, reach), reach);
    const half = quarter.start + EIGHTH;
    const aims = [
      onsetAfter(reach),
      quarter.end,
      half > reach && grid.nearest(half) === half ? half : Infinity,
      grid.cellAt(reach).end,
    ];
    return aims.find((aim) => aim - end < Math.min(MOST_EARLY, EARLY_SHARE * (aim - start)));
  };
  return notes.map((note, index) => {
    const start = startOf(note);
    const [played, next] = [{ start, end: start + ticksOf(note.value) }, onsetAfter(start)];
    errors.push(Math.abs(start - ticksOf(note.at)));
    const isDrum = note.channel === DRUM_CHANNEL;
    // The last of a run of detached notes is like the others.
    const step = next - start <= EIGHTH ? next - start : start - startOf(notes[index - 1] ?? note);
    const isDetached =
      !isDrum &&
      step > 0 &&
      step <= Math.min(EIGHTH, next - start) &&
      played.end - start < 0.7 * step &&
      (start + step === next || grid.nearest(played.end) !== played.end);
    const wanted = isDrum
      ? Math.min(next, quarterAt(barAt(bars, start), start).end)
      : isDetached
        ? start + step
        : (endOf(played) ?? grid.nearest(played.end));
    const end = wanted > start ? wanted : grid.cellAt(start).end;
    return {
      ...note,
      at: Fraction.of(start, WHOLE),
      value: Fraction.of(end - start, WHOLE),
      ...(isDetached && { shown: staccato(note) }),
    };
  });
}

/** Each note goes to the hand that is nearer. A single voice, or notes that fit on one staff, stay together. */
function handsOf(notes: readonly NoteEvent[]): NoteEvent[][] {
  const isCommon = (isWanted: (note: NoteEvent, index: number) => boolean): boolean =>
    notes.filter(isWanted).length > notes.length / 20;
  const overlaps = ({ start, length }: NoteEvent, index: number): boolean =>
    (notes[index + 1]?.start ?? Infinity) < start + length / 2;
  if (!isCommon(({ key }) => key < 55) || !isCommon(({ key }) => key > 65) || !isCommon(overlaps)) return [[...notes]];
  const hands = [72, 48].map((key) => ({ key, notes: [] as NoteEvent[] }));
  const [right, left] = hands as [(typeof hands)[number], (typeof hands)[number]];
  for (const note of notes) {
    const hand = note.key >= Math.min(67, Math.max(55, (right.key + left.key) / 2)) ? right : left;
    hand.notes.push(note);
    hand.key += (note.key - hand.key) / 3;
  }
  return hands.map((hand) => hand.notes);
}

/** Many programs call every key major. A piece that ends on the sixth degree is in the minor. */
function withModes(signs: readonly Sign[] = [], notes: readonly NoteEvent[]): Sign[] {
  const pitched = notes.filter(({ channel }) => channel !== DRUM_CHANNEL);
  const end = pitched.reduce((last, { start }) => Math.max(last, start), 0);
  const bass = pitched.reduce(
    (lowest, { start, length, key }) => (start + length > end ? Math.min(lowest, key) : lowest),
    128,
  );
  return signs.map((sign) =>
    "signature" in sign && pitchOf(sign.signature.fifths + 3) === bass % 12
      ? { ...sign, signature: { ...sign.signature, isMinor: true } }
      : sign,
  );
}

/** A line for each staff. Those that are not sequenced stay as they are. */
export function staffLinesOf(lines: readonly Line[], bars: readonly Bar[], onFreeTiming: () => void): Line[] {
  const programs = new Map(
    lines.flatMap(({ events }) =>
      events.flatMap((event) => ("program" in event ? [[event.channel, event.program]] : [])),
    ),
  );
  const all = lines.flatMap(({ events }) => events.filter(isNoteEvent));
  const errors: Ticks[] = [];
  const staves = lines.flatMap((line, index) => {
    if (!line.isSequenced) return line;
    const channels = new Map<number, NoteEvent[]>();
    for (const note of line.events.filter(isNoteEvent)) addTo(channels, note.channel, note);
    return [...channels].flatMap(([channel, notes]): Line[] => {
      const isKeyboard = channel !== DRUM_CHANNEL && isForTwoHands(programs.get(channel) ?? 0);
      // The hands may have a track each already.
      const isFellow = (other: Line | undefined): boolean =>
        isKeyboard &&
        (other?.events.find(isNoteEvent)?.channel === channel || (!!line.name && other?.name === line.name));
      const upper = isFellow(lines[index - 1]) ? lines[index - 1] : undefined;
      const isHand = upper !== undefined || isFellow(lines[index + 1]);
      const hands = isKeyboard && !isHand ? handsOf(notes) : [notes];
      const own = channels.size > 1 ? `${line.name || "Channel"} ${channel}` : (upper ?? line).name;
      const name = own || (isHand || hands.length > 1 ? "Piano" : undefined);
      return hands.map((hand) => ({
        ...line,
        name,
        signs: withModes(line.signs, all),
        events: quantised(hand, bars, errors),
      }));
    });
  });
  if (errors.reduce((sum, error) => sum + error, 0) > MOST_MEAN_ERROR * errors.length) onFreeTiming();
  return staves;
}
