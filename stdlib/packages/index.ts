/** `smnp/stdlib/packages`: how `.mus` reaches kits and native code, and what a prompt needs. Built modules import these names. */
import { host } from "#host";
import { Sampler } from "../../runtime/kits/sampler.js";
import type { Voice } from "../../runtime/audio/mixer.js";
import { DRUM_KEYS } from "../../runtime/core/drum-table.js";
import type { MidiKey } from "../../runtime/core/spelling.js";
import { float } from "../../runtime/values/value.js";
import { define } from "../declare.js";
import { type KitNote, type KitPlayer, kitSupport } from "../mus/sound/kit-voices.js";
import { kitNamed } from "../shared/kits.js";
import * as problems from "../shared/messages.js";
import { nativeFunction } from "../shared/native.js";

export { isSet, overloaded } from "../shared/prompt.js";

function playerOf(name: string): KitPlayer {
  const kit = kitNamed(name);
  let hasWarned = false;
  function* voices(notes: readonly KitNote[]): Generator<Voice> {
    // Each call starts afresh, so that rendering it twice gives the same sound.
    const sampler = new Sampler(kit);
    for (const { key, start, end, gain } of notes) {
      const voice = sampler.voice({ target: key, semitones: 0, start, end, gain });
      if (voice) yield voice;
      else if (!hasWarned) host.warn(problems.notInKit(name, key, kit.samples));
      hasWarned ||= !voice;
    }
  }
  function drumKeyOf(key: MidiKey): MidiKey | undefined {
    const sample = kit.samples.find((other) => other.key === key);
    return kit.mode === "melodic" ? undefined : (DRUM_KEYS.get(sample?.name.toLowerCase() ?? "") ?? key);
  }
  return { voices, drumKeyOf };
}

export function useKits(): void {
  const players = new Map<string, KitPlayer>();
  kitSupport().open ??= (name): KitPlayer => {
    const player = players.get(name) ?? playerOf(name);
    players.set(name, player);
    return player;
  };
}

export const native = define(
  "native(library: string, signature: string) -> function",
  "A function of a package's [native library](packages.md#native-code). Its numbers come back as floats.",
  (library: string, signature: string) => nativeFunction(library, signature, float),
  { needs: ["koffi"] },
);
