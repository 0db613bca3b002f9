import { type Block, type Piece, type Render, SAMPLE_RATE } from "../audio/piece.js";
import { place } from "../audio/synthesis/parameter.js";
import { wavFile } from "../codecs/wav.js";
import { Lane } from "../outputs/stage/lane.js";
import { stage } from "../outputs/stage/stage.js";
import type { HeardNote } from "../score/heard.js";
import { checkedNumber, checkOptions } from "./checks.js";
import { announce } from "./listeners.js";

export interface ClipOptions {
  /** From 0 to 1. */
  readonly volume?: number | undefined;
  /** From -1 for left to 1 for right. */
  readonly pan?: number | undefined;
  readonly loop?: boolean | undefined;
}

export interface Playback {
  stop(this: void): void;
  /** Resolves when it has played to its end, or has been stopped. */
  readonly ended: Promise<void>;
}

/** Sound that is rendered already. */
export interface Clip {
  readonly seconds: number;
  readonly sampleRate: number;
  /** One, or else left and right. */
  readonly channels: readonly Float32Array<ArrayBuffer>[];
  readonly notes: readonly HeardNote[];
  /** A 16-bit WAV file. */
  wav(): Uint8Array<ArrayBuffer>;
  /** Starts at once, over whatever sounds. */
  play(options?: ClipOptions): Playback;
}

/** The channels are read as they are now, so the application may have changed them. */
function blockOf({ channels: [left = new Float32Array(), right] }: Clip, start = 0, end = left.length): Block {
  const own = left.subarray(start, end);
  const mixed = (sign: number): Float32Array => own.map((level, at) => (level + sign * (right?.[start + at] ?? 0)) / 2);
  return right ? { mid: mixed(1), side: mixed(-1) } : { mid: own };
}

function pieceOf(clip: Clip, volume: number, pan: number): Piece {
  const renderer = (): Render => {
    let position = 0;
    return (mid, side = new Float32Array(mid.length)) => {
      const block = blockOf(clip, position, (position += mid.length));
      mid.set(block.mid);
      side.set(block.side ?? []);
      const steady = (value: number): Float32Array => new Float32Array(mid.length).fill(value);
      place(mid, side, steady(volume), steady(pan));
    };
  };
  return { frames: clip.channels[0]?.length ?? 0, seconds: clip.seconds, renderer };
}

function play(clip: Clip, options: ClipOptions): Playback {
  checkOptions("play", options, ["volume", "pan", "loop"]);
  const { volume = 1, pan = 0, loop = false } = options;
  const piece = pieceOf(clip, checkedNumber("volume", volume, 0, 1), checkedNumber("pan", pan, -1, 1));
  const { lanes, device } = stage();
  const lane = new Lane(device, true);
  lanes.set(piece, lane);
  async function rounds(): Promise<void> {
    do await lane.play({ ...piece, isFollowed: true }, (start) => void announce(clip.notes, lane, start));
    while (loop && piece.frames > 0 && !lane.isStopped);
    await lane.finish();
  }
  return { stop: () => lane.stop(), ended: rounds().finally(() => lanes.delete(piece)) };
}

export function clipOf(channels: Clip["channels"], notes: readonly HeardNote[]): Clip {
  const clip: Clip = {
    seconds: (channels[0]?.length ?? 0) / SAMPLE_RATE,
    sampleRate: SAMPLE_RATE,
    channels,
    notes,
    wav() {
      const { mid, side } = blockOf(clip);
      return wavFile(mid, SAMPLE_RATE, side);
    },
    play: (options = {}) => play(clip, options),
  };
  return clip;
}
