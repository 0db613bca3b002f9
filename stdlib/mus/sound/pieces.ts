/** What both editions' synthesisers make of their lines. */
import { blocksOf, type Frames, type Piece, type Renderer } from "../../../runtime/audio/piece.js";
import { MAX_WAVE_FRAMES } from "../../../runtime/core/limits.js";
import { MIDI_OFFSET } from "../../../runtime/core/spelling.js";
import { fail } from "../../../runtime/errors/script-error.js";
import { DRUM_CHANNEL } from "../../../runtime/score/score.js";
import * as problems from "../../shared/messages.js";
import type { KitPlayer } from "./kit-voices.js";
import type { TimedLine } from "./lines.js";
import { passageOf, type Scoring } from "./scoring.js";

/** A piece whose sound needs no loading. */
export interface SynthPiece extends Piece {
  renderer(): Renderer;
}

/** Channel 10 is for drums, so the voices share the other fifteen. */
function melodicChannel(voice: number): number {
  const channel = (voice % 15) + 1;
  return channel < DRUM_CHANNEL ? channel : channel + 1;
}

export function pieceOf<Settings extends { readonly kit: KitPlayer | undefined }>(
  lines: readonly TimedLine<Settings>[],
  call: Pick<Scoring<Settings>, "config" | "bpm">,
  velocityOf: (settings: Settings) => number,
  renderer: () => Renderer,
): SynthPiece {
  const voicing: Scoring<Settings>["voicing"] = ({ number, settings }, line) => {
    const key = settings.kit?.drumKeyOf(number + MIDI_OFFSET);
    const velocity = velocityOf(settings);
    return key === undefined ? { velocity, channel: melodicChannel(line) } : { velocity, channel: DRUM_CHANNEL, key };
  };
  const frames = lines.reduce((most, line) => Math.max(most, line.frames), 0);
  return { ...passageOf(lines, { ...call, voicing }), frames, renderer };
}

/** All frames of a piece in an array made by `create`, each block passed through `convert`. */
export function rendered<Wave extends Float64Array | Int8Array>(
  piece: SynthPiece,
  create: (frames: Frames) => Wave,
  convert: (block: Float32Array) => ArrayLike<number> = (block) => block,
): Wave {
  if (piece.frames > MAX_WAVE_FRAMES) fail(problems.tooLarge("wave", MAX_WAVE_FRAMES, "frames"));
  const wave = create(piece.frames);
  let position = 0;
  for (const block of blocksOf(piece.renderer(), piece.frames)) {
    wave.set(convert(block), position);
    position += block.length;
  }
  return wave;
}
