/** The transport, and the loop that plays it cycle after cycle. */
import { openInstruments } from "../audio/instruments/instruments.js";
import { Fraction } from "../core/fraction.js";
import type { Cycles } from "../run/host.js";
import { currentRun, host } from "../run/run.js";
import { warnOnce } from "../run/warnings.js";
import type { CycleTempo, Sequenced } from "./cycle.js";
import { CycleSequencer } from "./cycle-sequencer.js";
import * as problems from "./messages.js";
import { cut, isFallbackFileFull, play, playRound } from "./playing.js";

/** What the statements of a program set. It is read before each cycle. */
export interface Transport<Track extends Sequenced = Sequenced> {
  /** Those that have been sent a pattern. */
  readonly tracks: Set<Track>;
  readonly master: Track;
  tempo: CycleTempo;
  /** Where the next cycle starts. */
  position: Fraction;
  /** The cycles that are rendered ahead. A pause goes back to the one that is sounding, so that none is skipped. */
  ahead: readonly { readonly position: Fraction; hasEnded(): boolean }[];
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

function warnOfSilentTracks({ tracks }: Transport): void {
  for (const { name, midi, instrument } of tracks) if (!midi && !instrument) warnOnce(problems.noInstrument(name));
}

async function playCycles(state: Transport): Promise<void> {
  const { patternCycles = Infinity, cycles: chosen, remixes } = currentRun().options;
  const longest = Math.max(0, ...[...state.tracks].map(({ pattern }) => pattern?.arrangedCycles ?? 0));
  const cycles = chosen ?? patternCycles;
  const left = Math.ceil(longest - state.position.toNumber());
  if (chosen === undefined && left > cycles) warnOnce(problems.arrangementCut(cycles, left));
  const sequencer = new CycleSequencer(state.master.strip, host, remixes);
  const { stops, isLive: isBackground } = state;
  // Someone who presses a button does not want to wait for the end of the cycle.
  const isStopped = (): boolean => state.isLive && state.stops !== stops;
  try {
    for (let cycle = 0; state.isPlaying && !isStopped() && cycle < cycles && !isFallbackFileFull(); cycle++) {
      const { position } = state;
      state.position = position.plus(Fraction.of(1));
      warnOfSilentTracks(state);
      const next = sequencer.piece(state.tracks, state.tempo, position);
      const onScheduled = (hasEnded: () => boolean): void => {
        state.ahead = [...state.ahead.filter((earlier) => !earlier.hasEnded()), { position, hasEnded }];
      };
      const piece = { ...next, isFollowed: state.isPlaying, isBackground, isStopped, onScheduled };
      // A user, or a script's own `query`, may yet stop the music or change its tempo.
      await playRound(cycle + 1, state.isLive || state.isQueried ? 1 : cycles, () => play(piece));
    }
    if (state.isPlaying || isStopped()) await cut(isBackground);
  } finally {
    if (!isStopped()) state.isPlaying = false;
  }
}

export function stopPlaying(state: Transport, rewinds: boolean): void {
  state.isPlaying = false;
  state.stops++;
  const sounding = state.ahead.find((cycle) => !cycle.hasEnded());
  state.position = rewinds ? Fraction.of(0) : (sounding?.position ?? state.position);
  state.ahead = [];
}

/** Plays beside the program, from when its present code has run. */
export function keepPlaying(state: Transport): void {
  const run = currentRun();
  run.stopBackground = () => stopPlaying(state, true);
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
      // A large SoundFont takes a second to load, which a track on a port need not wait for.
      const needsFont = [...state.tracks].some(({ midi }) => midi && host.ports?.portOf(midi.alias) === undefined);
      if (needsFont) (await openInstruments(host)).close?.();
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
