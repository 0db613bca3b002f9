import type { Host } from "../host.js";
import { fs } from "./system/builtins.js";
import { moveToLargeStack } from "./program/large-stack.js";
import { protectSources, replaceFile } from "./system/files.js";
import { findKit } from "./finding.js";
import { readLine } from "./system/input.js";
import { adopt } from "./program/main-module.js";
import { openNative } from "./native.js";
import { isRealTime, options, play, protectOutputs, settle } from "./program/session.js";
import { warn, writeOutput } from "./system/terminal.js";

export const host: Host = {
  options,
  adopt,
  print: writeOutput,
  warn,
  async readLine(prompt) {
    writeOutput(prompt);
    await settle();
    return await readLine();
  },
  play,
  isRealTime,
  async listen(hear) {
    await settle();
    return await (await import("./sound/microphone.js")).listen(options.micInput, hear);
  },
  showChart: async (svg) => await (await import("./plots/plots.js")).showChart(svg, options.plots),
  pngOf: async (svg) => await (await import("./plots/png.js")).pngOf(svg),
  openSoundFont: async () => await (await import("./sound/soundfont-search.js")).openSoundFont(options.soundfont),
  findKit,
  openNative,
  writeFile(file, bytes) {
    protectSources(file, []);
    replaceFile(file, bytes);
  },
  readFile(file) {
    protectOutputs([file]);
    return fs.readFileSync(file);
  },
  expectRecursion: moveToLargeStack,
  decodeAudio: async (format, bytes) => await (await import("./sound/decoders.js")).decodeAudio(format, bytes),
};

// What the command needs in order to run scripts in its own process.
export const loadCheckup = (): Promise<typeof import("./checkup.js")> => import("./checkup.js");
export { isTerminal } from "./system/builtins.js";
export { isSameFile, protectSources, replaceFile, writing } from "./system/files.js";
export { allowMove, resume } from "./program/large-stack.js";
export { noteScripts } from "./finding.js";
export { Arguments, type Flags, flagsHelp, UsageError } from "./program/arguments.js";
export { RUN_FLAGS, runOptions } from "./program/options.js";
export { ScriptExit } from "../../errors/script-error.js";
export { configure, finish, ownProcess, protectOutputs } from "./program/session.js";
export { flushOutput, report, warn, writeError, writeOutput } from "./system/terminal.js";
