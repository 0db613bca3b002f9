/** Input as the scripts measure it. */
import type { Frames } from "../piece.js";

/** How long the room, or a wireless speaker, may go on with what the script has played. The microphone opens after that. */
export const ECHO_SECONDS = 0.25;

/** Takes input in parts of any size, and returns true once it has heard enough. */
export type Listener = (frames: Float32Array) => boolean;

/** A listener that hands on blocks of exactly this size. */
export function inBlocks(size: Frames, hear: Listener): Listener {
  const block = new Float32Array(size);
  let filled = 0;
  return (frames) =>
    frames.some((frame) => {
      block[filled] = frame;
      filled = (filled + 1) % size;
      return filled === 0 && hear(block);
    });
}

export function mean(block: Float32Array): number {
  return block.reduce((sum, frame) => sum + frame, 0) / block.length;
}

export function rootMeanSquare(block: Float32Array, centre = 0): number {
  return Math.sqrt(block.reduce((sum, frame) => sum + (frame - centre) ** 2, 0) / block.length);
}

const AVERAGED_BLOCKS = 20;

/** Edition 2019's level, from 0 to 1000. It is first given when enough blocks have come to average. */
export function averageLevels(hear: (level: number) => boolean): Listener {
  const recent: number[] = [];
  return inBlocks(1024, (block) => {
    if (recent.push(Math.floor(1000 * rootMeanSquare(block))) > AVERAGED_BLOCKS) recent.shift();
    return recent.length === AVERAGED_BLOCKS && hear(recent.reduce((sum, next) => sum + next) / AVERAGED_BLOCKS);
  });
}
