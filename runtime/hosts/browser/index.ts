/** `#host` in a browser. The scripts that an application imports share a run: with the console, dialogs and Web Audio. */
import { Mastering } from "../../audio/mastering/mastering.js";
import type { Block } from "../../audio/piece.js";
import { renderDiagnostic } from "../../core/diagnostics/diagnostic.js";
import type { Output } from "../../run/outputs.js";
import { currentRun as latestRun, type Run, startRun } from "../../run/run.js";
import { chartImage, consolePrinter, downloadLink, pngOf } from "./elements.js";
import { browserBase, unlessRefused } from "./host.js";
import { listenToMicrophone } from "./microphone.js";
import { WebAudio } from "./web-audio.js";

export { host } from "../../run/run.js";

/** Every script calls it as it begins. A bundler would skip a module that only passes names on, and so start no run. */
export const currentRun = (): Run => latestRun();

function speakers({ clock }: Run): Output {
  const audio = new WebAudio();
  const mastering = new Mastering(true);
  let turn: Promise<unknown> = Promise.resolve();
  let waiting = 0;
  async function sound(blocks: () => Promise<Iterable<Block>> | Iterable<Block>): Promise<void> {
    waiting++;
    const playing = turn.then(async () => {
      await audio.wake();
      for (const block of await blocks()) {
        audio.schedule(block);
        clock.lead = audio.lead;
        await audio.ready();
      }
    });
    turn = playing.catch(() => undefined).then(() => waiting--);
    await playing;
  }
  return {
    isRealTime: true,
    async play(piece) {
      await sound(() => mastering.blocksOf(piece));
      // Nothing says when an application's music is over. If no more has come by the next task, it rings out.
      setTimeout(() => waiting === 0 && void sound(() => mastering.ringOut()));
    },
    settle: () => audio.settle(),
    close: () => audio.close(),
  };
}

startRun({
  host: {
    ...browserBase([], (name, bytes) => downloadLink(name, bytes).click()),
    print: consolePrinter(),
    warn: ({ message }) => console.warn("%s", message),
    report: (diagnostic) => console.error("%s", renderDiagnostic(diagnostic)),
    async readLine(question) {
      await currentRun().outputs.settle();
      return prompt(question) ?? undefined;
    },
    async listen(hear) {
      await currentRun().outputs.settle();
      return unlessRefused(await listenToMicrophone(hear));
    },
    showChart: (svg) => Promise.resolve(document.body.append(chartImage(svg))),
    pngOf,
  },
  outputs: (run) => [speakers(run)],
  options: { endsWithScript: false },
});
