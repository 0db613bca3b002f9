/** Playing on the timeline of the current run. */
import { type Piece, silence } from "../audio/piece.js";
import { Timeline } from "./timeline.js";
import { MAX_FALLBACK_MINUTES } from "../core/limits.js";
import { ScriptExit } from "../errors/script-error.js";
import { currentRun, perRun } from "../run/run.js";
import type { Seconds } from "../score/score.js";

const newTimeline = (): Timeline => new Timeline(currentRun().outputs, currentRun().options.duration);
const timeline = perRun(newTimeline, { isCarriedOver: true, aside: newTimeline });

export async function play(piece: Piece): Promise<void> {
  await timeline().play(piece);
}

/** Plays one of so many rounds, counted from 1. A file is refused in the first, if all would be too long for it. */
export async function playRound(count: number, rounds: number, round: () => Promise<void>): Promise<void> {
  await (count === 1 && currentRun().options.files?.length ? timeline().playFirstOf(rounds, round) : round());
}

/** Stops what would have gone on. */
export async function cut(isBackground = false): Promise<void> {
  await play({ ...silence(0), isSilence: false, isCut: true, isBackground });
}

/** Whether endless music has filled the file that stands in for a sound device, with no other end asked for. */
export function isFallbackFileFull(): boolean {
  const { files = [], duration, cycles } = currentRun().options;
  const hasOwnEnd = files.length > 0 || (duration ?? cycles) !== undefined;
  return !hasOwnEnd && !currentRun().outputs.isRealTime && timeline().seconds >= 60 * MAX_FALLBACK_MINUTES;
}

/** Plays for ever, or ends the program after as many rounds as `--cycles` says. */
export async function endlessly(round: (count: number) => Promise<void>): Promise<never> {
  const { cycles = Infinity } = currentRun().options;
  timeline().isEndless = true;
  for (let count = 1; count <= cycles && !isFallbackFileFull(); count++)
    await playRound(count, cycles, () => round(count));
  await cut();
  throw new ScriptExit(0);
}

export async function rest(seconds: Seconds): Promise<void> {
  await play(silence(seconds));
}
