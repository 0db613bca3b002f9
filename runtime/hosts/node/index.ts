import { MAX_MEDIA_BYTES } from "../../core/limits.js";
import { currentRun } from "../../run/run.js";
import type { Host } from "../../run/host.js";
import { findKit } from "./finding.js";
import { openNative } from "./native.js";
import { moveToLargeStack } from "./program/large-stack.js";
import { adopt } from "./program/main-module.js";
import { outputs, protectOutputs, settle } from "./program/session.js";
import { decodeAudio } from "./sound/decoders.js";
import { isTerminal } from "./system/builtins.js";
import { drafting, protectSources, replaceFile } from "./system/files.js";
import { readLine } from "./system/input.js";
import { readWithin } from "./system/reading.js";
import { flushOutput, warn, writeOutput } from "./system/terminal.js";

export const host: Host = {
  adopt,
  print: writeOutput,
  warn,
  async readLine(prompt) {
    writeOutput(prompt);
    await settle();
    return await readLine();
  },
  isAttended: () => isTerminal(0),
  async play(piece) {
    flushOutput();
    await outputs().play(piece);
  },
  isRealTime: () => outputs().isRealTime,
  async listen(hear) {
    await settle();
    return await (await import("./sound/microphone.js")).listen(currentRun().options.micInput, hear, host);
  },
  showChart: async (svg) => await (await import("./plots/plots.js")).showChart(svg, currentRun().options.plots),
  pngOf: async (svg) => await (await import("./plots/png.js")).pngOf(svg),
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
  expectRecursion: moveToLargeStack,
  decodeAudio,
};
