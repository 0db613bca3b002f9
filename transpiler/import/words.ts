/** Words over a staff that a script has commands for, in whichever format they came. */
import { jumpNamed } from "../../runtime/score/marks/jumps.js";
import type { Time } from "../../runtime/score/score.js";
import { restCode } from "./printing/items.js";
import { quoted } from "./piece.js";

export function flowIn(words: string): string | undefined {
  if (/^(fine|to coda)$/i.test(words)) return `sign(${quoted(words)})`;
  return jumpNamed(words) && `jump(${quoted(words)})`;
}

export const tempoCode = (name: string, count: number, beat: Time): string =>
  `tempo(${quoted(name)}, ${count}, ${restCode(beat)})`;
