/** The setting `kit`. Its code is large, so it plugs itself in here only in a program that needs it. */
import { host } from "#host";
import type { Voice } from "../../../runtime/audio/mixer.js";
import type { Frames } from "../../../runtime/audio/piece.js";
import { MIDI_OFFSET, type MidiKey } from "../../../runtime/core/spelling.js";
import { perRun } from "../../../runtime/run/run.js";
import * as problems from "../../shared/messages.js";
import type { TimedLine, TimedNote } from "./lines.js";
import { aString, type Check } from "./settings.js";

export interface KitNote {
  readonly key: MidiKey;
  readonly start: Frames;
  readonly end: Frames;
  readonly gain: number;
}

export interface KitPlayer {
  /** Takes the notes in the order of their starts. */
  voices(notes: readonly KitNote[]): Iterable<Voice>;
  /** The General MIDI drum that stands for what this key plays. Undefined for a melodic kit. */
  drumKeyOf(key: MidiKey): MidiKey | undefined;
}

export const kitSupport = perRun((): { open?: (name: string) => KitPlayer } => ({}));

export const aKit: Check<KitPlayer | undefined> = (value, key) => {
  const { open } = kitSupport();
  if (!open) host.warn(problems.kitsLeftOut());
  return open?.(aString(value, key));
};

/** One series of voices for each kit. The lines are merged, since round robin and choking reach across them. */
export function kitVoices<Settings extends { readonly kit: KitPlayer | undefined }>(
  lines: readonly TimedLine<Settings>[],
  gainOf: (note: TimedNote<Settings>) => number,
): Iterable<Voice>[] {
  const notes = new Map<KitPlayer, KitNote[]>();
  for (const note of lines.flatMap((line) => line.notes.filter(({ settings }) => settings.kit))) {
    const { number, frame: start, frames, share, settings } = note;
    const own = notes.get(settings.kit as KitPlayer) ?? [];
    notes.set(settings.kit as KitPlayer, own);
    own.push({ key: number + MIDI_OFFSET, start, end: start + frames, gain: share * gainOf(note) });
  }
  return [...notes].map(([kit, own]) => kit.voices(own.sort((a, b) => a.start - b.start)));
}
