/** `#host` under Node. */
import { MAX_MEDIA_BYTES } from "../../core/limits.js";
import type { RunOptions } from "../../run/options.js";
import { currentRun, host, type RunSetup, startRun } from "../../run/run.js";
import type { Host } from "../../run/host.js";
import { findKit, openNative } from "./finding.js";
import { portsFor } from "./ports/finding.js";
import { adopt } from "./program/main-module.js";
import { outputsFor, protectOutputs } from "./program/outputs.js";
import { decodeAudio } from "./sound/decoders.js";
import { SpeakersDevice } from "./speakers/device.js";
import { isTerminal } from "./system/builtins.js";
import { drafting, protectSources, replaceFile } from "./system/files.js";
import { readLine } from "./system/input.js";
import { readWithin } from "./system/reading.js";
import { clearStatus, flushOutput, report, showStatus, warn, writeOutput } from "./system/terminal.js";

export { currentRun, host } from "../../run/run.js";

/** Lets the music so far end and the text appear, before the user's turn. */
async function settle(): Promise<void> {
  await currentRun().outputs.settle();
  flushOutput();
  clearStatus();
}

export const nodeHost: Host = {
  adopt,
  print: writeOutput,
  flush: flushOutput,
  warn,
  report,
  showStatus,
  async readLine(prompt) {
    writeOutput(prompt);
    await settle();
    return await readLine();
  },
  isAttended: () => isTerminal(0),
  async listen(hear) {
    await settle();
    return await (await import("./sound/microphone.js")).listen(hear);
  },
  showChart: async (svg) => await (await import("./plots.js")).showChart(svg, currentRun().options.plots),
  pngOf: async (svg) => await (await import("./plots.js")).pngOf(svg),
  openSoundFont: async () => await (await import("./sound/soundfont-search.js")).openSoundFont(),
  findKit,
  openNative,
  writeFile(file, bytes) {
    protectSources(file, []);
    replaceFile(file, bytes);
  },
  saveFile: (file, bytes) => drafting(file, () => host.writeFile(file, bytes)),
  readFile(file, screening) {
    protectOutputs([file]);
    return readWithin(file, MAX_MEDIA_BYTES, screening);
  },
  decodeAudio,
};

/** A run with the outputs that its options name. `sources` are files that it must not write over. */
export function nodeSetup(options: RunOptions, overrides: Partial<Host> = {}, sources?: () => string[]): RunSetup {
  return {
    host: { ...nodeHost, ports: portsFor(options), ...overrides },
    outputs: outputsFor(options, sources),
    options,
  };
}

// The modules that a JavaScript program imports share this run.
startRun({
  host: { ...nodeHost, soundDevice: () => new SpeakersDevice() },
  outputs: async () => [(await import("../../outputs/stage/stage.js")).stage()],
  options: { endsWithScript: false },
});
