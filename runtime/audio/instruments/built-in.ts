/** A plain voice for each family of General MIDI, so that MIDI notes are heard with nothing installed. */
import { hertzOfKey } from "../../core/spelling.js";
import { DRUM_CHANNEL, isNoteEvent, type NoteEvent, type Seconds } from "../../score/score.js";
import { addScaled, faded, Mixer, replay, type Source, type Voice } from "../mixer.js";
import { type Frames, SAMPLE_RATE } from "../piece.js";
import { type Follower, Parameter, place } from "../synthesis/parameter.js";
import { decaying, gliding, oscillator } from "../synthesis/tone.js";
import { frequency, wavetable } from "../synthesis/wavetable.js";
import { Channel } from "./channel.js";
import { drumSound } from "./drums.js";
import type { MidiInstruments } from "./instruments.js";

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

/** Above this a chord is bent towards 1, rather than clipped. */
const KNEE = 0.75;

const frameAt = (seconds: Seconds): Frames => Math.round(seconds * SAMPLE_RATE);

/** The source under a volume and a pan that move. Their time is counted in frames. */
function following(source: Source, channel: Channel, start: Frames): Source {
  const gain = new Parameter({ start: () => (time) => channel.at(time).volume * channel.at(time).expression }, 0, 2);
  const pan = new Parameter({ start: () => (time) => channel.at(time).pan }, -1, 1);
  const followers = new WeakMap<Parameter, Follower>();
  let position = 0;
  return (mid, at, count, side) => {
    const stretch = { frame: position, length: count, timeAt: (frame: Frames): number => start + frame, followers };
    const [ownMid, ownSide] = [new Float32Array(count), new Float32Array(count)];
    source(ownMid, 0, count);
    place(ownMid, ownSide, gain.curve(stretch), pan.curve(stretch));
    addScaled(mid.subarray(at, at + count), ownMid, 1);
    if (side) addScaled(side.subarray(at, at + count), ownSide, 1);
    position += count;
  };
}

function framesOf(note: NoteEvent, channel: Channel, latestEnd: Frames): Frames {
  const start = frameAt(note.start);
  return note.channel === DRUM_CHANNEL
    ? drumSound(note.key).length
    : channel.endOf(start, frameAt(note.start + note.length), latestEnd) - start;
}

function voiceOf(note: NoteEvent, channel: Channel, frames: Frames): Voice {
  const start = frameAt(note.start);
  const state = channel.at(start);
  const isSteady = state === channel.at(start + frames - 1) && state.pan === 0 && state.bend === 0;
  const level = (note.velocity / 127) * (isSteady ? state.volume * state.expression : 1);
  const placed = (source: Source): Voice => ({
    start,
    frames,
    source: isSteady ? source : following(source, channel, start),
  });
  if (note.channel === DRUM_CHANNEL) return placed(replay(drumSound(note.key), DRUM_GAIN * level));
  const [rise, fall, ...overtones] = FAMILIES[state.program >> 3] as Family;
  const hertz = hertzOfKey(note.key);
  const table = wavetable(overtones.slice(0, Math.floor(SAMPLE_RATE / 2 / hertz)));
  const shape = { gain: NOTE_GAIN * level, rise: rise / SAMPLE_RATE, fall: fall / SAMPLE_RATE };
  const bent = (frame: Frames): number => {
    const { bend, bendRange } = channel.at(start + frame);
    return frequency(hertz, bend * bendRange);
  };
  const tone = isSteady ? decaying(oscillator(table, hertz), shape) : gliding(table, bent, shape);
  return placed(faded(tone, frames, Math.min(RELEASE_FRAMES, frames >> 2)));
}

function softened(level: number): number {
  const excess = (Math.abs(level) - KNEE) / (1 - KNEE);
  return excess <= 0 ? level : Math.sign(level) * (KNEE + (1 - KNEE) * Math.tanh(excess));
}

export function builtInInstruments(): MidiInstruments {
  const mixer = new Mixer();
  const channels = Array.from({ length: 17 }, () => new Channel());
  const channelOf = ({ channel }: { channel: number }): Channel => channels[channel] as Channel;
  function* voices(notes: readonly (readonly [NoteEvent, Frames])[]): Generator<Voice> {
    for (const [note, frames] of notes) yield voiceOf(note, channelOf(note), frames);
  }
  let end = 0;
  return {
    get end() {
      return end;
    },
    schedule(events) {
      for (const event of events) if (!isNoteEvent(event) && !("message" in event)) channelOf(event).obey(event);
      const notes = events.filter(isNoteEvent);
      const latestEnd = notes.reduce((last, { start, length }) => Math.max(last, frameAt(start + length)), 0);
      const timed = notes.map((note) => [note, framesOf(note, channelOf(note), latestEnd)] as const);
      end = timed.reduce((last, [note, frames]) => Math.max(last, frameAt(note.start) + frames), end);
      mixer.add(voices(timed));
    },
    render(mid, side) {
      const sum = new Float32Array(mid.length);
      const width = side && new Float32Array(mid.length);
      mixer.render(sum, width);
      for (let frame = 0; frame < sum.length; frame++) {
        const centre = sum[frame] as number;
        const apart = width?.[frame] ?? 0;
        const left = softened(centre + apart);
        const right = apart === 0 ? left : softened(centre - apart);
        mid[frame] = (mid[frame] as number) + (left + right) / 2;
        if (side) side[frame] = (side[frame] as number) + (left - right) / 2;
      }
    },
    release: () => mixer.release(),
    ringsOn: () => mixer.ringsOn(),
  };
}
