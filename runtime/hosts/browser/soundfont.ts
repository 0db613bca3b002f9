/** Only a page that carries a SoundFont imports this. */
import * as spessa from "spessasynth_core";
import { soundFontPlayer } from "../../audio/instruments/soundfont.js";
import type { Host } from "../../run/host.js";

/** `key` is that of the embedded file. */
export function withSoundFont(key: string, host: Host): Partial<Host> {
  let open: ReturnType<typeof soundFontPlayer> | undefined;
  return { openSoundFont: () => (open ??= soundFontPlayer(spessa, key, host.readFile(key)))() };
}
