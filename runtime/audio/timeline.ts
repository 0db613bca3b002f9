/** The timeline: pieces go to the host's output one after another, until `--duration` is reached. */
import { host } from "#host";
import { MAX_FALLBACK_MINUTES, MAX_RENDER_HOURS } from "../core/limits.js";
import { fail, ScriptExit } from "../errors/script-error.js";
import * as problems from "./messages.js";
import { type Frames, type Piece, SAMPLE_RATE, type Seconds, shortened, silence } from "./piece.js";

let playedFrames: Frames = 0;
let playedSeconds: Seconds = 0;

export async function play(piece: Piece): Promise<void> {
  const { duration = Infinity } = host.options;
  const framesLeft = Math.round(duration * SAMPLE_RATE) - playedFrames;
  const isLast = piece.frames >= framesLeft;
  const part = isLast ? shortened(piece, framesLeft, Math.min(piece.seconds, duration - playedSeconds)) : piece;
  if (!host.isRealTime() && playedFrames + part.frames > MAX_RENDER_HOURS * 3600 * SAMPLE_RATE) {
    fail(problems.renderTooLong(MAX_RENDER_HOURS));
  }
  playedFrames += part.frames;
  playedSeconds += part.seconds;
  if (part.frames > 0 || part.score) await host.play(part);
  if (isLast) throw new ScriptExit(0);
}

/** Whether endless music has filled the file that stands in for a sound device, with no other end asked for. */
export function isForNobody(): boolean {
  const { wav, midi, duration, cycles } = host.options;
  return (
    (wav ?? midi ?? duration ?? cycles) === undefined &&
    !host.isRealTime() &&
    playedSeconds >= 60 * MAX_FALLBACK_MINUTES
  );
}

/** Plays for ever, or ends the program after as many rounds as `--cycles` says. */
export async function endlessly(round: (count: number) => Promise<void>): Promise<never> {
  for (let count = 1; count <= (host.options.cycles ?? Infinity) && !isForNobody(); count++) await round(count);
  throw new ScriptExit(0);
}

export async function rest(seconds: Seconds): Promise<void> {
  await play(silence(seconds));
}
