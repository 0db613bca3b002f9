/** The speakers take one stream, so what imported scripts play at once is summed here, a chunk at a time. */
import type { Channel, Device } from "../../../audio/device.js";
import { Mixer, replay, withSide } from "../../../audio/mixer.js";
import { type Frames, type Render, SAMPLE_RATE } from "../../../audio/piece.js";
import { Clock } from "../../../run/clock.js";
import type { Speakers } from "./index.js";

const CHUNK_FRAMES: Frames = 2205;

interface Stream {
  readonly mixer: Mixer;
  end: Frames;
  isFading: boolean;
}

export class SpeakersDevice implements Device {
  now: Frames = 0;
  readonly lead = CHUNK_FRAMES;
  readonly headStart = 0;
  private readonly clock = new Clock();
  private readonly streams = new Set<Stream>();
  private speakers: Speakers | undefined;
  private ticking: Promise<void> | undefined;
  private volume = 1;
  /** The volume at which the last chunk ended, if sound has gone on since. */
  private level: number | undefined;

  get isRealTime(): boolean {
    return this.speakers?.isRealTime ?? true;
  }

  get delay(): number {
    return this.clock.lead / 1000;
  }

  setVolume(volume: number): void {
    this.volume = volume;
  }

  channel(): Channel {
    const stream: Stream = { mixer: new Mixer(), end: 0, isFading: false };
    return {
      add: ({ mid, side }, start) => {
        const source = withSide(replay(mid.slice(), 1), side && replay(side.slice(), 1));
        stream.mixer.add([{ start, frames: mid.length, source }]);
        stream.end = start + mid.length;
        this.streams.add(stream);
      },
      fadeOut: () => {
        stream.isFading = true;
        // The chunk that is on its way may have been mixed already.
        void this.tick().then(() => this.tick());
      },
    };
  }

  tick(): Promise<void> {
    return (this.ticking ??= this.playChunk().finally(() => (this.ticking = undefined)));
  }

  async settle(): Promise<void> {
    await (this.streams.size > 0 ? this.clock.wait(this.clock.lead) : this.speakers?.settle());
  }

  private async playChunk(): Promise<void> {
    this.speakers ??= new (await import("./index.js")).Speakers(this.clock, false);
    // Every lane gets its turn to add the next block.
    await new Promise(setImmediate);
    const { now, streams, volume, level = volume } = this;
    const heard = [...streams];
    const frames = Math.min(CHUNK_FRAMES, Math.max(0, ...heard.map(({ end }) => end - now)));
    if (frames === 0) return;
    const [mid, side] = [new Float32Array(frames), new Float32Array(frames)];
    for (const stream of heard) {
      const own = [new Float32Array(frames), new Float32Array(frames)] as const;
      stream.mixer.position = now;
      stream.mixer.render(...own);
      addRamped(mid, own[0], level, stream.isFading ? 0 : volume);
      addRamped(side, own[1], level, stream.isFading ? 0 : volume);
      if (stream.isFading || stream.end <= now + frames) streams.delete(stream);
    }
    this.now += frames;
    const isFollowed = streams.size > 0;
    this.level = isFollowed ? volume : undefined;
    const source = withSide(replay(mid, 1), replay(side, 1));
    const render: Render = (block, other) => source(block, 0, block.length, other);
    await this.speakers.play({ frames, seconds: frames / SAMPLE_RATE, isFollowed, renderer: () => render });
  }
}

function addRamped(block: Float32Array, samples: Float32Array, from: number, to: number): void {
  for (let frame = 0; frame < block.length; frame++)
    block[frame] =
      (block[frame] as number) + (samples[frame] as number) * (from + ((to - from) * frame) / block.length);
}
