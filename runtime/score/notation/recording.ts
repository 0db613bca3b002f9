/** A recording for paper, which refuses a piece as soon as it has grown too long. */
import type { Problem } from "../../core/diagnostics/diagnostic.js";
import { MAX_ENGRAVED_BARS, MAX_ENGRAVED_NOTES, MAX_SCORE_BARS } from "../../core/limits.js";
import { fail } from "../../errors/script-error.js";
import * as problems from "../messages.js";
import { ScoreRecording } from "../recording.js";
import { eventsOf, isNoteEvent, type Passage } from "../score.js";
import { limitBars, type Notation, notationOf } from "./notation.js";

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

  add(passage: Passage): void {
    this.recording.add(passage);
    limitBars(this.recording.passage.score, this.mostBars);
    if (this.isEngraved && passage.score) this.notes += eventsOf(passage.score).filter(isNoteEvent).length;
    this.limitNotes();
  }

  private limitNotes(): void {
    if (this.notes > MAX_ENGRAVED_NOTES) fail(problems.scoreTooLong(MAX_ENGRAVED_NOTES, "notes"));
  }

  written(): Notation {
    this.limitNotes();
    const notation = notationOf(this.recording.passage.score, this.mostBars);
    if (notation.isRounded) this.warn(problems.scoreRounded());
    return notation;
  }
}
