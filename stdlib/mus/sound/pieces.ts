/** What both editions' synthesisers make of their lines. */
import { host } from "#host";
import type { Voice } from "../../../runtime/audio/mixer.js";
import { blocksOf, type Frames, type Piece, type Renderer } from "../../../runtime/audio/piece.js";
import { MAX_WAVE_FRAMES } from "../../../runtime/core/limits.js";
import type { MidiKey } from "../../../runtime/core/spelling.js";
import { fail } from "../../../runtime/errors/script-error.js";
import { perRun } from "../../../runtime/run/run.js";
import { DRUM_CHANNEL, type ScriptNote } from "../../../runtime/score/score.js";
import type { LineRules, TimedLine } from "../../../runtime/sequencer/lines.js";
import * as problems from "../../shared/messages.js";
import type { Scored } from "./scoring.js";
import { aString, type Check } from "./settings.js";

export interface KitPlayer {
  /** Takes the notes in the order of their starts. */
  voices<Controls>(notes: readonly ScriptNote<Controls>[], levelOf: (controls: Controls) => number): Iterable<Voice>;
  /** The General MIDI drum that stands for what this key plays. Undefined for a melodic kit. */
  drumKeyOf(key: MidiKey): MidiKey | undefined;
}

/** The code of the setting `kit` is large, so it plugs itself in here only in a program that needs it. */
export const kitSupport = perRun((): { open?: (name: string) => KitPlayer } => ({}));

export const aKit: Check<string | undefined> = (value, key) => {
  const { open } = kitSupport();
  if (!open) return void host.warn(problems.kitsLeftOut());
  const name = aString(value, key);
  open(name);
  return name;
};

interface WithKit {
  readonly kit: string | undefined;
}

/** One series of voices for each kit. The lines are merged, since round robin and choking reach across them. */
export function kitVoices<Settings extends WithKit>(
  lines: readonly TimedLine<Settings>[],
  levelOf: (settings: Settings) => number,
): Iterable<Voice>[] {
  const notes = lines.flatMap((line) => line.notes.filter(({ controls }) => controls.kit !== undefined));
  return [...new Set(notes.map(({ controls }) => controls.kit as string))].map((kit) => {
    const own = notes.filter(({ controls }) => controls.kit === kit).sort((a, b) => a.frame - b.frame);
    return kitSupport().open?.(kit).voices(own, levelOf) ?? [];
  });
}

/** A piece whose sound needs no loading. */
export interface SynthPiece extends Piece {
  renderer(): Renderer;
}

export const SYNTH_ROUTING: Pick<LineRules<WithKit>, "channelOf" | "drumKeyOf"> = {
  // Channel 10 is for drums, so the lines share the other fifteen.
  channelOf(line) {
    const channel = (line % 15) + 1;
    return channel < DRUM_CHANNEL ? channel : channel + 1;
  },
  drumKeyOf: ({ kit }, key) => (kit === undefined ? undefined : kitSupport().open?.(kit).drumKeyOf(key)),
};

export function pieceOf<Settings>({ lines, passage }: Scored<Settings>, renderer: () => Renderer): SynthPiece {
  const frames = lines.reduce((most, line) => Math.max(most, line.frames), 0);
  return { ...passage, frames, renderer };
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
