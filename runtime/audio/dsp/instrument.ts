/** A `dsp instrument`: an instance of its class for each note. */
import type { ScriptNote } from "../../score/score.js";
import { type Patch, Running, turn } from "./running.js";
import { addScaled, fading, type Source, type Voice } from "../mixer.js";
import { type Frames, peakOf, SAMPLE_RATE } from "../piece.js";
import { type Controls, envelopeIn } from "../synthesis/controls.js";
import { addCurved, curvesOf, type Envelope, shaped } from "../synthesis/envelope.js";
import type { Stretch } from "../synthesis/parameter.js";
import type { Instrument, ScoreKey } from "../instruments/instruments.js";

const MOST_VOICES = 64;
const LONGEST_RELEASE: Frames = 10 * SAMPLE_RATE;
/** -80 dB. */
const SILENCE = 1e-4;
/** A voice is listened to in steps, so that the size of the blocks does not matter. Five of them are 50 ms. */
const STEP: Frames = 441;
const QUIET_STEPS = 5;
const FADE_FRAMES: Frames = 200;

class DspVoice implements Voice {
  readonly start: Frames;
  readonly held: Frames;
  readonly isStereo: boolean;
  frames: Frames;
  readonly source = fading(
    (...block) => this.add(...block),
    () => this.frames - FADE_FRAMES,
    FADE_FRAMES,
  );
  private running: Running | undefined;
  private readonly envelope: Source | undefined;
  private position: Frames = 0;
  private loudUntil: Frames;

  constructor(
    private readonly patch: Patch,
    private readonly note: ScriptNote,
    private readonly gain: number,
    private readonly clock: Pick<Stretch, "timeAt">,
    envelope: Envelope | undefined,
  ) {
    this.start = note.frame;
    this.held = this.loudUntil = note.frames;
    this.isStereo = patch.unit.description.channels === 2;
    this.frames = this.held + (envelope ? envelope.release + FADE_FRAMES : LONGEST_RELEASE);
    this.envelope =
      envelope &&
      shaped(
        (block, x, parabola) =>
          addCurved(
            block,
            block.map(() => 1),
            x,
            parabola,
          ),
        curvesOf(envelope, this.held),
        1,
      );
  }

  cut(frame: Frames): void {
    this.frames = Math.min(this.frames, frame - this.start + FADE_FRAMES);
  }

  private add(...[midBlock, at, count, sideBlock]: Parameters<Source>): void {
    const { note, held, isStereo } = this;
    const running = (this.running ??= new Running(this.patch, this.start, [
      Number(note.sound),
      note.velocity / 127,
      1,
    ]));
    const mid = new Float32Array(count);
    const side = isStereo ? new Float32Array(count) : mid;
    for (let done = 0; done < count && this.position < this.frames;) {
      const { position } = this;
      const length = Math.min(count - done, position < held ? held - position : STEP - ((position - held) % STEP));
      const lefts = mid.subarray(done, done + length);
      const rights = isStereo ? side.subarray(done, done + length) : lefts;
      running.settings[running.settings.length - 1] = Number(position < held);
      running.run(lefts, rights, this.start + position, this.clock.timeAt);
      done += length;
      this.position += length;
      if (position < held) continue;
      if (Math.max(peakOf(lefts), peakOf(rights)) >= SILENCE)
        this.loudUntil = position - ((position - held) % STEP) + STEP;
      if (this.position >= this.loudUntil + QUIET_STEPS * STEP) this.frames = this.position;
    }
    if (isStereo) turn(mid, side, 0.5);
    const levels = this.envelope && new Float32Array(count);
    if (levels) this.envelope?.(levels, 0, count);
    const add = (block: Float32Array, samples: Float32Array): void =>
      addScaled(
        block.subarray(at, at + count),
        levels ? samples.map((level, frame) => level * (levels[frame] as number)) : samples,
        this.gain,
      );
    add(midBlock, mid);
    if (isStereo && sideBlock) add(sideBlock, side);
  }
}

export class DspInstrument implements Instrument {
  readonly isStereo: boolean;
  envelope: Envelope | undefined;
  private voices: DspVoice[] = [];

  constructor(private readonly patch: Patch) {
    this.isStereo = patch.unit.description.channels === 2;
    patch.shared = new patch.unit();
  }

  keyOf(sound: ScriptNote["sound"]): ScoreKey | undefined {
    return typeof sound === "number" ? { key: Math.round(sound), isDrum: false } : undefined;
  }

  voice(note: ScriptNote<Controls | undefined>, level: number, clock: Pick<Stretch, "timeAt">): Voice {
    const now = note.frame;
    // The block applies the velocity itself.
    const gain = (level * note.gain * 127) / note.velocity;
    const voice = new DspVoice(this.patch, note, gain, clock, envelopeIn(note.controls) ?? this.envelope);
    // A sequencer that starts afresh has earlier frames.
    this.voices = this.voices.filter(({ start, frames }) => start <= now && now < start + frames - FADE_FRAMES);
    // One that has been let go may well have ended by then.
    if (this.voices.length >= MOST_VOICES)
      (this.voices.find(({ start, held }) => start + held <= now) ?? this.voices[0])?.cut(now);
    this.voices.push(voice);
    return voice;
  }
}
