/** A MIDI file, with the bars, note values and spellings that paper would give it. */
import { latest, latestIndex } from "../../runtime/core/arrays.js";
import { Fraction } from "../../runtime/core/fraction.js";
import { MAX_MIDI_BYTES, MAX_SCORE_BARS } from "../../runtime/core/limits.js";
import { getOrInsert } from "../../runtime/core/maps.js";
import { freeTiming } from "../../runtime/score/messages.js";
import { keysOf } from "../../runtime/score/keys.js";
import { DYNAMICS } from "../../runtime/score/marks/dynamics.js";
import { scoreOfMidi } from "../../runtime/score/midi-reading.js";
import { type Bar, barLineNear, barsOf, countBars } from "../../runtime/score/notation/layout/metre.js";
import { type Ticks, ticksOf, WHOLE } from "../../runtime/score/notation/layout/ticks.js";
import { voicesOf } from "../../runtime/score/notation/layout/voices.js";
import { staffLinesOf } from "../../runtime/score/notation/sequenced.js";
import { leaningsOf, likelyKey, spellingIn } from "../../runtime/score/notation/signs/pitches.js";
import {
  DRUM_CHANNEL,
  eventsOf,
  isNoteEvent,
  type KeySignature,
  type NoteEvent,
  type Time,
} from "../../runtime/score/score.js";
import * as problems from "./messages.js";
import {
  type Command,
  type Item,
  type Losses,
  newItem,
  newPart,
  type Part,
  type Piece,
  type Place,
  type Warn,
} from "./piece.js";

const timeOf = (ticks: Ticks): Time => Fraction.of(ticks, WHOLE);

function placeOf(bars: readonly Bar[], ticks: Ticks): Place {
  const bar = latestIndex(bars, ({ start }) => start <= ticks);
  return { bar, offset: timeOf(ticks - (bars[bar] as Bar).start) };
}

/** Each voice's chords, tied over the bar lines. */
function voicesIn(notes: readonly NoteEvent[], bars: readonly Bar[], keyAt: (time: Time) => KeySignature): Item[][] {
  const leanings = leaningsOf(notes);
  const placed = notes.map((note) => ({ note, start: ticksOf(note.at), end: ticksOf(note.at.plus(note.value)) }));
  return voicesOf(placed, [notes], () => undefined).map((chords) =>
    chords.flatMap(({ start, end, notes: heads }) =>
      bars.slice(placeOf(bars, start).bar, placeOf(bars, end - 1).bar + 1).map((bar) => {
        const from = Math.max(start, bar.start);
        const item = newItem(placeOf(bars, from), timeOf(Math.min(end, bar.end) - from));
        for (const note of heads)
          item.heads.push({
            key: note.key,
            spelling: spellingIn(keyAt(note.at), note.key, leanings.get(note)),
            marks: end > bar.end ? ["tie"] : [],
          });
        if (heads[0]?.shown && end <= bar.end) item.marks.push("staccato");
        return item;
      }),
    ),
  );
}

/** One for each bar whose mean velocity has moved well away from the last. */
function dynamicsOf(notes: readonly NoteEvent[], bars: readonly Bar[]): Command[] {
  const byBar = new Map<number, NoteEvent[]>();
  for (const note of notes) getOrInsert(byBar, placeOf(bars, ticksOf(note.at)).bar, () => []).push(note);
  let current = Infinity;
  return [...byBar.values()].flatMap((own) => {
    const level = own.reduce((sum, { velocity }) => sum + velocity, 0) / own.length / 127;
    const levelOf = (name: string): number => DYNAMICS[name]?.level ?? 0;
    const [name = "mf"] = ["pp", "p", "mp", "mf", "f", "ff"].sort(
      (a, b) => Math.abs(levelOf(a) - level) - Math.abs(levelOf(b) - level),
    );
    if (Math.abs(level - current) < 0.15) return [];
    current = levelOf(name);
    return { code: `dynamic("${name}")`, staff: 1, ...placeOf(bars, ticksOf((own[0] as NoteEvent).at)) };
  });
}

export function readMidiFile(bytes: Uint8Array, losses: Losses, warn: Warn): Piece {
  if (bytes.length > MAX_MIDI_BYTES) problems.refuse(problems.tooLarge("MIDI file", MAX_MIDI_BYTES, "bytes"));
  const { score } = scoreOfMidi(bytes) ?? problems.refuse(problems.damaged("MIDI", "a track is missing or cut"));
  const events = eventsOf(score);
  const all = events.filter(isNoteEvent);
  const end = all.reduce(
    (last, { at, value }) => Math.max(last, ticksOf(at) + 1, barLineNear(ticksOf(at.plus(value)))),
    1,
  );
  if (countBars(score, end) > MAX_SCORE_BARS) problems.refuse(problems.tooLarge("score", MAX_SCORE_BARS, "bars"));
  const bars = barsOf(score, end);
  const barOf = (time: Time): number => placeOf(bars, ticksOf(time)).bar;
  const lines = staffLinesOf(score.lines(), bars, () => warn(freeTiming()));
  const stated = keysOf(lines[0]);
  // Many programs write C major whatever the key is.
  const keys = stated.some(({ signature }) => signature.fifths !== 0 || signature.isMinor)
    ? stated
    : [{ at: timeOf(0), signature: likelyKey(all.filter(({ channel }) => channel !== DRUM_CHANNEL)) }];
  const keyAt = (time: Time): KeySignature => latest(keys, ({ at }) => at.compare(time) <= 0).signature;
  for (const event of events) {
    if ("bend" in event ? event.bend !== 0 : "controller" in event && event.at.numerator > 0)
      losses.add("controllers and pitch bends", barOf(event.at));
    if (isNoteEvent(event) && event.key < 12) losses.add("notes beyond the range of instruments", barOf(event.at));
  }

  const parts: Part[] = [];
  for (const { name = "", events: own } of lines) {
    const notes = own.filter(isNoteEvent).filter(({ key }) => key >= 12);
    const { channel } = notes[0] ?? {};
    const isDrums = channel === DRUM_CHANNEL;
    const instrument = events.filter((event) => "program" in event).find((event) => event.channel === channel)?.program;
    const last = parts.at(-1);
    const part =
      name && last?.name === name && last.instrument === instrument && !isDrums
        ? last
        : { ...newPart(name), instrument, isDrums };
    if (part !== last) {
      parts.push(part);
      part.commands.push(...dynamicsOf(notes, bars));
      if (!isDrums) part.keys.push(...keys.map(({ at, signature }) => ({ ...signature, bar: barOf(at) })));
    }
    const staff = (part.voices.at(-1)?.staff ?? 0) + 1;
    for (const items of voicesIn(notes, bars, keyAt)) part.voices.push({ staff, items });
  }
  // A rubato can have a tempo on every tick, so only the first of each bar is kept.
  score.tempos.forEach(({ at, bpm }, index) => {
    const bar = barOf(at);
    const count = Math.min(9999, Math.max(1, Math.round(bpm)));
    if (index > 0 && bar === barOf(score.tempos[index - 1]?.at ?? at)) losses.add("changes of tempo within a bar", bar);
    else
      parts[0]?.commands.push({
        code: `${index > 0 ? "hiddenTempo" : "tempo"}(${count})`,
        bar,
        offset: timeOf(0),
        staff: 1,
      });
  });
  const written = bars.map((bar) => ({ label: "", length: timeOf(bar.end - bar.start), meter: bar.signature }));
  return { heading: { title: score.title }, bars: written, parts, flow: [] };
}
