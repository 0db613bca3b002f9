/**
 * The synthesiser spends a third of its time repitching samples, and does it anew for each note. While a note keeps
 * the pitch that it began with, this serves it kept pages instead, which the synthesiser's own oscillator has filled.
 */
import type * as Spessa from "spessasynth_core";
import { idOf, keptPages, type Reader, reader } from "../pages.js";

/** The package does not export these parts. Its version is pinned, and a test compares the sound with its own. */
interface Oscillator {
  readonly sampleData: Float32Array;
  readonly playbackStep: number;
  readonly isLooping: boolean;
  readonly loopEnd: number;
  readonly loopLength: number;
  readonly end: number;
  cursor: number;
  /** Gives whether the sample goes on. */
  process(this: Oscillator, count: number, ratio: number, output: Float32Array): boolean;
}

interface Voice {
  readonly startTime: number;
  readonly wavetable: Oscillator;
}

/** How many frames beyond its cursor an oscillator reads. */
const REACH = 3;

function wrapped(cursor: number, { isLooping, loopEnd, loopLength }: Oscillator): number {
  return isLooping && cursor >= loopEnd ? loopEnd - loopLength + ((cursor - loopEnd) % loopLength) : cursor;
}

function keptSound(oscillator: Oscillator, ratio: number, process: Oscillator["process"]): Reader {
  const { sampleData, playbackStep, isLooping, loopEnd, loopLength, end, cursor } = oscillator;
  const key = ["font", idOf(sampleData), ratio * playbackStep, isLooping, loopEnd, loopLength, end, cursor].join();
  const pages = keptPages(key, () => {
    const own = { sampleData, playbackStep, isLooping, loopEnd, loopLength, end, cursor, process };
    return (page, from) => {
      own.cursor = wrapped(cursor + from * ratio * playbackStep, own);
      own.process(page.length, ratio, page);
    };
  });
  return reader(pages);
}

function serve(voice: Voice): void {
  const { wavetable } = voice;
  // eslint-disable-next-line @typescript-eslint/unbound-method -- it is only called on oscillators
  const { process } = wavetable;
  let note: { startTime: number; ratio: number; isLooping: boolean; sound: Reader | undefined } | undefined;
  wavetable.process = (count, ratio, output) => {
    const { startTime } = voice;
    const { isLooping } = wavetable;
    if (note?.startTime !== startTime)
      note = { startTime, ratio, isLooping, sound: keptSound(wavetable, ratio, process) };
    const next = wrapped(wavetable.cursor + count * ratio * wavetable.playbackStep, wavetable);
    const isEnding = !isLooping && next + REACH >= wavetable.end;
    if (ratio !== note.ratio || isLooping !== note.isLooping || isEnding) note.sound = undefined;
    if (!note.sound) return process.call(wavetable, count, ratio, output);
    note.sound(count, (samples, at) => output.set(samples, at));
    wavetable.cursor = next;
    return true;
  };
}

export function keepPitches(synthesiser: Spessa.SpessaSynthProcessor): void {
  (synthesiser as unknown as { synthCore: { voices: Voice[] } }).synthCore.voices.forEach(serve);
}
