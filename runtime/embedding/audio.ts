import { currentRun } from "#host";
import type { RateChange } from "../audio/device.js";
import { SAMPLE_RATE } from "../audio/piece.js";
import { resampler } from "../audio/resampling.js";
import { stage } from "../outputs/stage/stage.js";
import { type HeardNote, heardNotes } from "../score/heard.js";
import { checkedNumber } from "./checks.js";
import { announce, listeners } from "./listeners.js";

/** All the sound of the scripts that the application has imported. */
export interface Audio {
  /** From 0 to 1. */
  volume: number;
  /** Ends all sound. Calls that were playing or waiting to play end too, and give `undefined`. */
  stop(): void;
  /** Calls the listener as each note is heard. Gives a function that ends that. */
  onNote(listener: (note: HeardNote) => void): () => void;
  /** In a browser: sends the sound to this `AudioNode` instead of the speakers. */
  connect(node: { readonly context: { readonly sampleRate: number } }): void;
}

/** Wider than the filter of any change of rate. */
const FRINGE = 128;

/** Resampling is linear. So blocks that are resampled apart, each with its fringes, add up to the whole without a seam. */
const changeRate: RateChange = ({ mid, side }, start, rate) => {
  const step = SAMPLE_RATE / rate;
  const first = Math.ceil((start - FRINGE) / step);
  const changed = (plane: Float32Array): Float32Array => {
    const padded = new Float32Array(plane.length + 2 * FRINGE);
    padded.set(plane, FRINGE);
    const output = new Float32Array(Math.floor(padded.length / step));
    resampler(padded, step)(output, first - (start - FRINGE) / step);
    return output;
  };
  return [{ mid: changed(mid), side: side && changed(side) }, first];
};

/** Not the current one, which may be a capture's. */
const run = currentRun();
let volume = 1;

stage().watcher = (piece, lane, start) => void announce(heardNotes(piece, 0), lane, start);

export const audio: Audio = {
  get volume() {
    return volume;
  },
  set volume(level) {
    stage().device.setVolume((volume = checkedNumber("audio.volume", level, 0, 1)));
  },
  stop() {
    run.stopBackground?.();
    run.outputs.stop();
    // Clips play without the run.
    stage().hush();
  },
  onNote(listener) {
    if (typeof listener !== "function") throw new TypeError("audio.onNote takes a function.");
    const own = (note: HeardNote): void => listener(note);
    listeners.add(own);
    return () => void listeners.delete(own);
  },
  connect(node) {
    const { device } = stage();
    if (!device.connect) throw new TypeError("audio.connect works only in a browser.");
    if (!(node instanceof AudioNode)) throw new TypeError("audio.connect takes an AudioNode.");
    device.connect(node, changeRate);
  },
};
