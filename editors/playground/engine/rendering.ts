/** A later version of a playing piece. It has a worker of its own, so that no fault in it can disturb the music. */
import { setStage } from "../../../runtime/hosts/browser/index.js";
import { liveStage, send } from "../../../runtime/hosts/browser/worker/host.js";
import { live } from "../../../runtime/sequencer/live.js";
import { Run, startRun } from "../../../runtime/run/run.js";
import { type Answer, Rendering, type Request } from "../../../runtime/sequencer/rendering.js";
import type { Script } from "../tasks.js";
import { errorsOf, runScript } from "./running.js";

/** Runs the script up to where its music would start. */
export async function loaded(script: Script): Promise<Rendering> {
  const rendering = new Rendering(true);
  live().takeOver = (cycles): void => void (rendering.cycles = cycles);
  await runScript(script);
  await rendering.cycles?.prepare();
  return rendering;
}

export const settled = (work: Promise<Answer>): Promise<Answer> =>
  work.catch((error: unknown) => ({ errors: errorsOf(error) }));

async function reply(work: Promise<Answer>): Promise<void> {
  const answer = await settled(work);
  send();
  postMessage(answer);
}

export function render(script: Script, seed: number): void {
  startRun(new Run({ seed }));
  // What it shows is passed on to the page. The sound and the keyboard belong to the performance.
  const nothing = (): Promise<undefined> => Promise.resolve(undefined);
  setStage({ ...liveStage, play: nothing, readLine: nothing }, []);
  void reply(
    loaded(script).then((rendering) => {
      onmessage = ({ data }: MessageEvent<Request>): void => void reply(rendering.answer(data));
      return {};
    }),
  );
}
