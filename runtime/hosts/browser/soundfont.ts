/** Only a page that carries a SoundFont imports this. */
import * as spessa from "spessasynth_core";
import { soundFontPlayer } from "../../audio/instruments/soundfont.js";
import { host } from "./index.js";

/** `key` is that of the embedded file. */
export function useSoundFont(key: string): void {
  let open: ReturnType<typeof soundFontPlayer> | undefined;
  host.openSoundFont = () => (open ??= soundFontPlayer(spessa, key, host.readFile(key)))();
}
