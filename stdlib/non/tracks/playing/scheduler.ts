/** Plays the transport, cycle after cycle. */
import { host } from "#host";
import { openInstruments } from "../../../../runtime/audio/instruments/instruments.js";
import { Fraction } from "../../../../runtime/core/fraction.js";
import { type Cycles, live } from "../../../../runtime/sequencer/live.js";
import { currentRun } from "../../../../runtime/run/run.js";
import { cut, isFallbackFileFull, play, playRound } from "../../../shared/playing.js";
import { warnOnce } from "../../../shared/warnings.js";
import * as problems from "../../messages.js";
import { ONE } from "../../patterns/pattern.js";
import type { Transport } from "../state.js";
import { AudioTrack, MidiTrack } from "../track.js";
import { Performance } from "./performance.js";

function warnOfSilentTracks({ tracks }: Transport): void {
  for (const track of tracks)
    if (track instanceof AudioTrack && !track.instrument) warnOnce(problems.noInstrument(track.name));
}

async function conduct(state: Transport): Promise<void> {
  const { patternCycles = Infinity, cycles: chosen } = currentRun().options;
  const longest = Math.max(0, ...[...state.tracks].map(({ pattern }) => pattern?.arrangedCycles ?? 0));
  const [cycles, left] = [chosen ?? patternCycles, Math.ceil(longest - state.position.toNumber())];
  if (chosen === undefined && left > cycles) warnOnce(problems.arrangementCut(cycles, left));
  const performance = new Performance(state.master.strip);
  const { stops } = state;
  // Someone who presses a button does not want to wait for the end of the cycle.
  const isStopped = (): boolean => state.isLive && state.stops !== stops;
  try {
    for (let cycle = 0; state.isPlaying && !isStopped() && cycle < cycles && !isFallbackFileFull(); cycle++) {
      const { position } = state;
      state.position = position.plus(ONE);
      warnOfSilentTracks(state);
      const piece = { ...performance.piece({ ...state, position }), isFollowed: state.isPlaying, isStopped };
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
  const stage = live();
  stage.playing ??= Promise.resolve().then(async () => {
    try {
      while (state.isPlaying) await conduct(state);
    } finally {
      stage.playing = undefined;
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
      const performance = new Performance(state.master.strip);
      return (cycle) =>
        state.isPlaying
          ? performance.piece({ ...state, position: state.position.plus(Fraction.of(cycle)) })
          : undefined;
    },
  };
}

/** What a program does once its last statement has run. */
export async function afterProgram(state: Transport): Promise<void> {
  const { takeOver } = live();
  if (takeOver) return takeOver(cyclesOf(state));
  if (currentRun().options.endsWithScript) return state.isPlaying ? await conduct(state) : undefined;
  state.isLive = true;
  keepPlaying(state);
}
