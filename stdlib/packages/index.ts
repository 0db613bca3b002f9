/** `smnp/stdlib/packages`: how `.mus` reaches kits and native code, and what a prompt needs. Built modules import these names. */
import { host } from "#host";
import { getOrInsert } from "../../runtime/core/maps.js";
import { Sampler } from "../../runtime/kits/sampler.js";
import { float } from "../../runtime/values/value.js";
import { define } from "../declare.js";
import { type KitPlayer, kitSupport } from "../mus/sound/pieces.js";
import { kitNamed } from "../shared/kits.js";
import * as problems from "../shared/messages.js";
import { nativeFunction } from "../shared/native.js";

export { isSet, overloaded } from "../shared/prompt.js";

function playerOf(name: string): KitPlayer {
  const kit = kitNamed(name);
  let hasWarned = false;
  const keyboard = new Sampler(kit);
  return {
    *voices(notes, levelOf) {
      // Each call starts afresh, so that rendering it twice gives the same sound.
      const sampler = new Sampler(kit);
      for (const note of notes) {
        const voice = sampler.voice({ ...note, controls: undefined }, levelOf(note.controls));
        if (voice) yield voice;
        else if (!hasWarned) host.warn(problems.notInKit(name, note.key, kit.samples));
        hasWarned ||= !voice;
      }
    },
    drumKeyOf: (key) => (kit.mode === "melodic" ? undefined : (keyboard.keyOf(key)?.key ?? key)),
  };
}

export function useKits(): void {
  const players = new Map<string, KitPlayer>();
  kitSupport().open ??= (name): KitPlayer => getOrInsert(players, name, playerOf);
}

export const native = define(
  "native(library: string, signature: string) -> function",
  "A function of a package's [native library](packages.md#native-code). Its numbers come back as floats.",
  (library: string, signature: string) => nativeFunction(library, signature, float),
  { needs: ["koffi"] },
);
