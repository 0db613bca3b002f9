/** A plain voice for each family of General MIDI, so that MIDI notes are heard with nothing installed. */
import { DRUM_CHANNEL, type NoteEvent, type ScoreEvent } from "../../score/score.js";
import { faded, Mixer, replay, type Voice } from "../mixer.js";
import { SAMPLE_RATE } from "../piece.js";
import { tone } from "../synthesis/tone.js";
import { frequency, wavetable } from "../synthesis/wavetable.js";
import { drumSound } from "./drums.js";
import type { Instruments } from "./instruments.js";

/** How fast it rises and falls, by the factor e in a second, and its overtones. */
type Family = readonly [rise: number, fall: number, ...overtones: number[]];

// prettier-ignore
const FAMILIES: readonly Family[] = [
  [600, 1.8, 0.55, 0.22, 0.1, 0.06, 0.04, 0.02, 0.01],     // pianos
  [1500, 4, 0.7, 0, 0, 0.2, 0, 0, 0, 0, 0, 0.1],           // chromatic percussion
  [150, 0, 0.32, 0.22, 0.12, 0.1, 0, 0.05, 0, 0.05],       // organs
  [900, 2.6, 0.42, 0.26, 0.16, 0.08, 0.05, 0.03],          // guitars
  [500, 1.6, 0.66, 0.25, 0.07, 0.02],                      // basses
  [25, 0.1, 0.36, 0.18, 0.12, 0.09, 0.07, 0.06, 0.05],     // strings
  [14, 0.1, 0.42, 0.22, 0.13, 0.08, 0.05, 0.03],           // ensembles
  [45, 0.25, 0.24, 0.23, 0.19, 0.14, 0.1, 0.06, 0.04],     // brass
  [60, 0.15, 0.42, 0.05, 0.26, 0.04, 0.13, 0, 0.07],       // reeds
  [40, 0.1, 0.65, 0.13, 0.05, 0.02],                       // pipes
  [300, 0.1, 0.45, 0, 0.15, 0, 0.09, 0, 0.06, 0, 0.05],    // synth leads
  [7, 0.1, 0.52, 0.25, 0.08, 0.08],                        // synth pads
  [20, 0.7, 0.45, 0, 0.2, 0, 0, 0.15, 0, 0, 0.1],          // synth effects
  [1000, 3.2, 0.3, 0.25, 0.2, 0.1, 0.08, 0.07],            // ethnic
  [2000, 9, 0.65, 0, 0.2, 0, 0, 0, 0.15],                  // percussive
  [30, 2, 0.3, 0, 0, 0, 0.2, 0, 0.2, 0, 0, 0, 0.2],        // sound effects
];

const NOTE_GAIN = 0.3;
const DRUM_GAIN = 0.6;
const RELEASE_FRAMES = 0.04 * SAMPLE_RATE;
const VOLUME_CONTROLLER = 7;
/** Above this a chord is bent towards 1, rather than clipped. */
const KNEE = 0.75;

function voiceOf({ start: time, length, key, velocity, channel }: NoteEvent, program: number, volume: number): Voice {
  const start = Math.round(time * SAMPLE_RATE);
  const level = (velocity / 127) * volume;
  if (channel === DRUM_CHANNEL) {
    const samples = drumSound(key);
    return { start, frames: samples.length, source: replay(samples, DRUM_GAIN * level) };
  }
  const [rise, fall, ...overtones] = FAMILIES[program >> 3] as Family;
  const hertz = frequency(440, key - 69);
  const table = wavetable(overtones.slice(0, Math.floor(SAMPLE_RATE / 2 / hertz)));
  const frames = Math.round((time + length) * SAMPLE_RATE) - start;
  const source = tone(table, hertz, { gain: NOTE_GAIN * level, rise: rise / SAMPLE_RATE, fall: fall / SAMPLE_RATE });
  return { start, frames, source: faded(source, frames, Math.min(RELEASE_FRAMES, frames >> 2)) };
}

export function builtInInstruments(): Instruments {
  const mixer = new Mixer();
  const [programs, volumes] = [new Map<number, number>(), new Map<number, number>()];
  function* voices(events: readonly ScoreEvent[]): Generator<Voice> {
    for (const event of events) {
      const { channel } = event;
      if ("key" in event) yield voiceOf(event, programs.get(channel) ?? 0, volumes.get(channel) ?? 1);
      else if ("program" in event) programs.set(channel, event.program);
      else if ("controller" in event && event.controller === VOLUME_CONTROLLER) volumes.set(channel, event.value / 100);
    }
  }
  return {
    schedule: (events) => mixer.add(voices(events)),
    render(block) {
      const sum = new Float32Array(block.length);
      mixer.render(sum);
      for (let frame = 0; frame < sum.length; frame++) {
        const level = sum[frame] as number;
        const excess = (Math.abs(level) - KNEE) / (1 - KNEE);
        const limited = excess <= 0 ? level : Math.sign(level) * (KNEE + (1 - KNEE) * Math.tanh(excess));
        block[frame] = (block[frame] as number) + limited;
      }
    },
  };
}
