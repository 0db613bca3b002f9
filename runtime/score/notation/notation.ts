/** A score as it is written on paper, in MusicXML. */
import type { Problem } from "../../core/diagnostics/diagnostic.js";
import { MAX_ENGRAVED_BARS, MAX_ENGRAVED_NOTES, MAX_SCORE_BARS } from "../../core/limits.js";
import { fail } from "../../errors/script-error.js";
import * as problems from "../messages.js";
import { ScoreRecording } from "../recording.js";
import { eventsOf, isNoteEvent, type Passage, type Score, type Seconds } from "../score.js";
import { instrumentsIn, partsOf } from "./parts.js";
import { staffLinesOf } from "./sequenced.js";
import { type Bar, barLineNear, barsOf, countBars } from "./layout/metre.js";
import { layOut } from "./layout/staff.js";
import { isPlain, type Ticks, ticksOf } from "./layout/ticks.js";
import { documentOf } from "./musicxml/document.js";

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

function limitBars(score: Score, most: number, end?: Ticks): void {
  if (countBars(score, end) > most) fail(problems.scoreTooLong(most, "bars"));
}

/** As many as its notes need. */
function barsFor(score: Score, mostBars: number): Bar[] {
  const end = eventsOf(score)
    .filter(isNoteEvent)
    .reduce(
      (last, { at, value }) => Math.max(last, ticksOf(at) + 1, barLineNear(ticksOf(at.plus(value)))),
      barLineNear(ticksOf(score.duration)),
    );
  limitBars(score, mostBars, end);
  return barsOf(score, end);
}

function notationOf(score: Score, mostBars: number, onFreeTiming: () => void): Notation {
  const bars = barsFor(score, mostBars);
  const parts = partsOf(staffLinesOf(score.lines(), bars, onFreeTiming));
  const notes = parts.flat().flatMap((staff) => staff.lines.flat());
  let isRounded =
    notes.some(({ key }) => key < LOWEST_KEY) || (score.meters ?? []).some(({ at }) => !isPlain(ticksOf(at)));
  const instrumentsOf = instrumentsIn(eventsOf(score));
  const laidOut = parts.map((part) => ({
    part,
    instruments: instrumentsOf(part),
    voices: part.map((staff) => layOut(staff, bars, () => (isRounded = true))),
  }));

  const cues: Cue[] = [];
  let count = 0;
  const musicXml = documentOf(score, laidOut, bars, ({ start, end, chord = { start, end } }, note) => {
    const id = `n${++count}`;
    const secondsTo = (ticks: Ticks): Seconds => (note.length * (ticks - chord.start)) / (chord.end - chord.start);
    const { passes = [0] } = note.shown ?? {};
    for (const pass of passes) {
      const begin = note.start + pass - (passes[0] ?? 0);
      cues.push({ id, start: begin + secondsTo(start), end: begin + secondsTo(end) });
    }
    return id;
  });
  return { musicXml, cues, isRounded };
}

/** A recording for paper, which refuses a piece as soon as it has grown too long. */
export class NotationRecording {
  private readonly recording: ScoreRecording;
  private readonly mostBars: number;
  private notes = 0;

  constructor(
    private readonly isEngraved: boolean,
    private readonly warn: (problem: Problem) => void,
  ) {
    this.recording = new ScoreRecording(warn, true);
    this.mostBars = isEngraved ? MAX_ENGRAVED_BARS : MAX_SCORE_BARS;
  }

  add(played: Passage): void {
    const passage = { ...played, score: played.written?.(played.seconds) ?? played.score };
    this.recording.add(passage);
    limitBars(this.recording.passage.score, this.mostBars);
    if (this.isEngraved && passage.score) this.notes += eventsOf(passage.score).filter(isNoteEvent).length;
    if (this.notes > MAX_ENGRAVED_NOTES) fail(problems.scoreTooLong(MAX_ENGRAVED_NOTES, "notes"));
  }

  written(): Notation {
    const notation = notationOf(this.recording.passage.score, this.mostBars, () => this.warn(problems.freeTiming()));
    if (notation.isRounded) this.warn(problems.scoreRounded());
    return notation;
  }
}
