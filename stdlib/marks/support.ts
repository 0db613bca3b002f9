/** Whatever makes a mark plugs in the code that writes and plays marks. So a page that has none carries none. */
import type { Mark } from "../../runtime/score/score.js";
import { type Notes, remarked } from "../../runtime/values/chord.js";
import type { Dict } from "../../runtime/values/collections/dict.js";
import { markSupport } from "../mus/sound/scoring.js";
import { drawnHairpins } from "./reading.js";
import { scoredWithMarks } from "./scoring.js";

export function useMarks(): void {
  markSupport().score = scoredWithMarks;
}

/** Each note of a chord gets the same object, by which it is known as one mark. */
export function withMark(item: Notes, mark: Mark): Notes {
  useMarks();
  return remarked(item, (marks) => [...marks, mark]);
}

/** For `cresc`, whose commands must stay as they print, and which sets each velocity itself. */
export function showAsHairpin(commands: readonly Dict[], grows: boolean): void {
  const [first, last] = [commands[0], commands.at(-1)];
  if (!first || !last || first === last) return;
  useMarks();
  drawnHairpins.set(first, grows ? "crescendo" : "diminuendo").set(last, "stop");
}
