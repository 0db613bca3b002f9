/** What the statements of a program set, and its performance reads before each cycle. */
import type { Fraction } from "../../../runtime/core/fraction.js";
import { perRun } from "../../../runtime/run/run.js";
import type { Seconds } from "../../../runtime/score/score.js";
import { ZERO } from "../patterns/pattern.js";
import { AudioTrack, type Track, USUAL_VELOCITY } from "./track.js";

export interface Tempo {
  readonly bpm: number;
  readonly beatsPerCycle: number;
}

export const cycleSecondsOf = ({ bpm, beatsPerCycle }: Tempo): Seconds => (beatsPerCycle * 60) / bpm;

export interface Transport {
  /** Those that have been sent a pattern. */
  readonly tracks: Set<Track>;
  readonly master: AudioTrack;
  tempo: Tempo;
  /** Where the next cycle starts. */
  position: Fraction;
  /** Whether a `SEEK` has put it there. */
  hasSought: boolean;
  isPlaying: boolean;
  /** How often it has been paused or stopped. */
  stops: number;
  /** Whether a pattern comes from an instance's `query`, so that the script runs on as it plays. */
  isQueried?: boolean;
  /** Whether the program has run, and what it calls later starts the music by itself. */
  isLive: boolean;
}

export const transport = perRun((): Transport => ({
  tracks: new Set(),
  master: new AudioTrack("master", USUAL_VELOCITY),
  tempo: { bpm: 120, beatsPerCycle: 4 },
  position: ZERO,
  hasSought: false,
  isPlaying: false,
  stops: 0,
  isLive: false,
}));
