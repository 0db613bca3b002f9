/** `#host` in a browser. The scripts that an application imports share a run: with the console, dialogs and Web Audio. */
import { renderDiagnostic } from "../../core/diagnostics/diagnostic.js";
import { stage } from "../../outputs/stage/stage.js";
import { currentRun as latestRun, type Run, startRun } from "../../run/run.js";
import { BROWSER_DECODING } from "./decoding.js";
import { WebAudioDevice } from "./device.js";
import { chartImage, consolePrinter, downloadLink, pngOf } from "./elements.js";
import { browserBase, unlessRefused } from "./host.js";
import { Microphone } from "./microphone.js";

export { host } from "../../run/run.js";

/** Every script calls it as it begins. A bundler would skip a module that only passes names on, and so start no run. */
export const currentRun = (): Run => latestRun();

startRun({
  host: {
    ...browserBase([], (name, bytes) => downloadLink(name, bytes).click()),
    ...BROWSER_DECODING,
    print: consolePrinter(),
    warn: ({ message }) => console.warn("%s", message),
    report: (diagnostic) => console.error("%s", renderDiagnostic(diagnostic)),
    async readLine(question) {
      await currentRun().outputs.settle();
      return prompt(question) ?? undefined;
    },
    async listen(hear) {
      await currentRun().outputs.settle();
      const microphone = new Microphone();
      return unlessRefused(await microphone.listen(hear).finally(() => microphone.close()));
    },
    showChart: (svg) => Promise.resolve(document.body.append(chartImage(svg))),
    pngOf,
    soundDevice: () => new WebAudioDevice(),
  },
  outputs: () => [stage()],
  options: { endsWithScript: false, remixes: true },
});
