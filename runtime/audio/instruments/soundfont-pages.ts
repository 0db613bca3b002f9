/**
 * The synthesiser spends a third of its time repitching samples, and does it anew for each note. While a note keeps
 * the pitch that it began with, this serves it kept pages instead, which the synthesiser's own oscillator has filled.
 */
import type * as Spessa from "spessasynth_core";
import { type Fill, idOf, keptPages, PAGE_FRAMES, type Pages } from "../pages.js";
import { peakOf } from "../piece.js";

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

interface SpessaVoice {
  readonly startTime: number;
  readonly wavetable: Oscillator;
  readonly isInRelease: boolean;
  readonly volEnv: { readonly attenuationCb: number; readonly outputGain: number };
}

/** How many frames beyond its cursor an oscillator reads. */
const REACH = 3;
const NO_PAGE = new Float32Array(0);
/** From 60 dB down, a released note ends as soon as it is sure to stay below half a step of 16 bits. */
const FAINT_CENTIBELS = 600;
const INAUDIBLE = 1.5e-5;

/** It has no branch, since one that is first taken late would cost the synthesiser its optimised code. */
function wrapped(cursor: number, { isLooping, loopEnd, loopLength }: Oscillator): number {
  const rounds = Math.max(0, Math.floor((cursor - loopEnd) / Math.max(1, loopLength)) + 1);
  return cursor - Number(isLooping) * rounds * loopLength;
}

function keptSound(oscillator: Oscillator, ratio: number, process: Oscillator["process"]): Pages {
  const { sampleData, playbackStep, isLooping, loopEnd, loopLength, end, cursor } = oscillator;
  const key = ["font", idOf(sampleData), ratio * playbackStep, isLooping, loopEnd, loopLength, end, cursor].join();
  const create = (): Fill => {
    const own = { sampleData, playbackStep, isLooping, loopEnd, loopLength, end, cursor, process };
    return (page, from) => {
      own.cursor = wrapped(cursor + from * ratio * playbackStep, own);
      own.process(page.length, ratio, page);
    };
  };
  // A page that is not kept would cost more than leaving the work to the oscillator.
  return keptPages(key, create, () => () => NO_PAGE);
}

/** A note, for as long as it keeps its pitch and its loop. */
class SteadyNote {
  peak: number | undefined;
  private isSteady = true;
  private readonly isLooping: boolean;
  private page: Float32Array;
  private index = 0;
  private passed = 0;

  constructor(
    readonly startTime: number,
    private readonly ratio: number,
    private readonly oscillator: Oscillator,
    private readonly pages: Pages,
  ) {
    this.isLooping = oscillator.isLooping;
    this.page = pages(0);
  }

  /** Does the oscillator's work, or else gives false from now on. */
  serves(count: number, ratio: number, output: Float32Array): boolean {
    const { oscillator, isLooping } = this;
    const next = wrapped(oscillator.cursor + count * ratio * oscillator.playbackStep, oscillator);
    const hasRoom = next + REACH < oscillator.end || isLooping;
    this.isSteady &&= hasRoom && ratio === this.ratio && isLooping === oscillator.isLooping;
    if (!this.isSteady) return false;
    let { page, passed } = this;
    for (let frame = 0; frame < count;) {
      if (passed === PAGE_FRAMES) {
        page = this.page = this.pages(++this.index);
        passed = 0;
      }
      this.isSteady = page !== NO_PAGE;
      if (!this.isSteady) return false;
      for (const end = Math.min(count, frame + PAGE_FRAMES - passed); frame < end; frame++)
        output[frame] = page[passed++] as number;
    }
    this.passed = passed;
    oscillator.cursor = next;
    return true;
  }
}

function peakToCome({ sampleData, cursor, loopEnd, loopLength, end }: Oscillator): number {
  return peakOf(sampleData.subarray(Math.min(cursor, loopEnd - loopLength), Math.max(end, loopEnd)));
}

function serve(voice: SpessaVoice): void {
  const { wavetable, volEnv } = voice;
  // eslint-disable-next-line @typescript-eslint/unbound-method -- it is only called on oscillators
  const { process } = wavetable;
  let note: SteadyNote | undefined;
  wavetable.process = (count, ratio, output) => {
    if (note?.startTime !== voice.startTime)
      note = new SteadyNote(voice.startTime, ratio, wavetable, keptSound(wavetable, ratio, process));
    const isFaint = voice.isInRelease && volEnv.attenuationCb > FAINT_CENTIBELS;
    const isOver = isFaint && volEnv.outputGain * (note.peak ??= peakToCome(wavetable)) < INAUDIBLE;
    return (note.serves(count, ratio, output) || process.call(wavetable, count, ratio, output)) && !isOver;
  };
}

export function keepPitches(synthesiser: Spessa.SpessaSynthProcessor): void {
  (synthesiser as unknown as { synthCore: { voices: SpessaVoice[] } }).synthCore.voices.forEach(serve);
}
