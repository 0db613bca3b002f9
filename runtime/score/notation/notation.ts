/** A score as it is written on paper, in MusicXML. */
import { fail } from "../../errors/script-error.js";
import * as problems from "../messages.js";
import { eventsOf, type Score, type Seconds } from "../score.js";
import { nearestTime, secondsAt } from "../tempo-map.js";
import { instrumentsIn } from "./instruments.js";
import { barLineNear, barsOf, countBars } from "./layout/bars.js";
import { layOut } from "./layout/staff.js";
import { isPlain, type Span, type Ticks, ticksOf, WHOLE } from "./layout/ticks.js";
import { documentOf } from "./musicxml/document.js";
import { partsOf } from "./parts.js";

/** When the note with this id sounds. */
export interface Cue {
  readonly id: string;
  readonly start: Seconds;
  readonly end: Seconds;
}

export interface Notation {
  readonly musicXml: string;
  readonly cues: readonly Cue[];
  /** Whether some of the music could not be written exactly. */
  readonly isRounded: boolean;
}

/** MusicXML has no lower note than C0. */
const LOWEST_KEY = 12;

export function limitBars(score: Score, most: number, end?: Ticks): void {
  if (countBars(score, end) > most) fail(problems.scoreTooLong(most, "bars"));
}

export function notationOf(score: Score, mostBars: number): Notation {
  const parts = partsOf(score.lines());
  const notes = parts.flat().flatMap((staff) => staff.notes);
  const end = notes.reduce(
    (last, { at, value }) => Math.max(last, ticksOf(at) + 1, barLineNear(ticksOf(at.plus(value)))),
    barLineNear(ticksOf(score.duration)),
  );
  limitBars(score, mostBars, end);
  const bars = barsOf(score, end);
  let isRounded =
    notes.some(({ key }) => key < LOWEST_KEY) || (score.meters ?? []).some(({ at }) => !isPlain(ticksOf(at)));
  const instrumentsOf = instrumentsIn(eventsOf(score));
  const laidOut = parts.map((part) => ({
    part,
    instruments: instrumentsOf(part),
    voices: part.map((staff) => layOut(staff, bars, () => (isRounded = true))),
  }));

  const cues: Cue[] = [];
  const seconds = (ticks: Ticks): Seconds => secondsAt(score.tempos, nearestTime(ticks / WHOLE));
  const musicXml = documentOf(score, laidOut, bars, (head: Span) => {
    const id = `n${cues.length + 1}`;
    cues.push({ id, start: seconds(head.start), end: seconds(head.end) });
    return id;
  });
  return { musicXml, cues, isRounded };
}
