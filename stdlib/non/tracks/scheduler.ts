/** The transport, and the loop that plays it cycle after cycle. */
import { host } from "#host";
import { openInstruments } from "../../../runtime/audio/instruments/instruments.js";
import { Fraction } from "../../../runtime/core/fraction.js";
import { CycleSequencer, type CycleTempo } from "../../../runtime/sequencer/cycles.js";
import type { Cycles } from "../../../runtime/run/host.js";
import { currentRun, perRun } from "../../../runtime/run/run.js";
import { cut, isFallbackFileFull, play, playRound } from "../../../runtime/sequencer/playing.js";
import { warnOnce } from "../../../runtime/run/warnings.js";
import * as problems from "../messages.js";
import { ONE, ZERO } from "../patterns/pattern.js";
import { AudioTrack, MidiTrack, type Track, USUAL_VELOCITY } from "./track.js";

/** What the statements of a program set. It is read before each cycle. */
interface Transport {
  /** Those that have been sent a pattern. */
  readonly tracks: Set<Track>;
  readonly master: AudioTrack;
  tempo: CycleTempo;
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
  tempo: { bpm: 120, seconds: 2, duration: ONE },
  position: ZERO,
  hasSought: false,
  isPlaying: false,
  stops: 0,
  isLive: false,
}));

function warnOfSilentTracks({ tracks }: Transport): void {
  for (const track of tracks)
    if (track instanceof AudioTrack && !track.instrument) warnOnce(problems.noInstrument(track.name));
}

async function playCycles(state: Transport): Promise<void> {
  const { patternCycles = Infinity, cycles: chosen } = currentRun().options;
  const longest = Math.max(0, ...[...state.tracks].map(({ pattern }) => pattern?.arrangedCycles ?? 0));
  const cycles = chosen ?? patternCycles;
  const left = Math.ceil(longest - state.position.toNumber());
  if (chosen === undefined && left > cycles) warnOnce(problems.arrangementCut(cycles, left));
  const sequencer = new CycleSequencer(state.master.strip, host);
  const { stops } = state;
  // Someone who presses a button does not want to wait for the end of the cycle.
  const isStopped = (): boolean => state.isLive && state.stops !== stops;
  try {
    for (let cycle = 0; state.isPlaying && !isStopped() && cycle < cycles && !isFallbackFileFull(); cycle++) {
      const { position } = state;
      state.position = position.plus(ONE);
      warnOfSilentTracks(state);
      const piece = { ...sequencer.piece(state.tracks, state.tempo, position), isFollowed: state.isPlaying, isStopped };
      // A user, or a script's own `query`, may yet stop the music or change its tempo.
      await playRound(cycle + 1, state.isLive || state.isQueried ? 1 : cycles, () => play(piece));
    }
    if (state.isPlaying || isStopped()) await cut();
  } finally {
    if (!isStopped()) state.isPlaying = false;
  }
}

/** Plays beside the program, from when its present code has run. */
export function keepPlaying(state: Transport): void {
  const run = currentRun();
  run.backgroundMusic ??= Promise.resolve().then(async () => {
    try {
      while (state.isPlaying) await playCycles(state);
    } finally {
      run.backgroundMusic = undefined;
    }
  });
}

function cyclesOf(state: Transport): Cycles {
  return {
    seek: state.hasSought ? state.position.toNumber() : undefined,
    async prepare() {
      warnOfSilentTracks(state);
      if ([...state.tracks].some((track) => track instanceof MidiTrack)) (await openInstruments(host)).close?.();
    },
    start() {
      const sequencer = new CycleSequencer(state.master.strip, host);
      return (cycle) =>
        state.isPlaying
          ? sequencer.piece(state.tracks, state.tempo, state.position.plus(Fraction.of(cycle)))
          : undefined;
    },
  };
}

/** What a program does once its last statement has run. */
export async function afterProgram(state: Transport): Promise<void> {
  if (host.takeCycles) return host.takeCycles(cyclesOf(state));
  if (currentRun().options.endsWithScript) return state.isPlaying ? await playCycles(state) : undefined;
  state.isLive = true;
  keepPlaying(state);
}
