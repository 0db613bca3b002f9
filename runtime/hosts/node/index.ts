import type { Host } from "../host.js";
import { fs } from "./builtins.js";
import { moveToLargeStack } from "./large-stack.js";
import { protectSources, replaceFile } from "./files.js";
import { findKit } from "./finding.js";
import { readLine } from "./input.js";
import { adopt } from "./main-module.js";
import { openNative } from "./native.js";
import { isRealTime, options, play, protectOutputs, settle } from "./session.js";
import { warn, writeOutput } from "./terminal.js";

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
    return await (await import("./microphone.js")).listen(options.micInput, hear);
  },
  showChart: async (svg) => await (await import("./plots.js")).showChart(svg, options.plots),
  pngOf: async (svg) => await (await import("./png.js")).pngOf(svg),
  openSoundFont: async () => await (await import("./soundfont-search.js")).openSoundFont(options.soundfont),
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
  decodeAudio: async (format, bytes) => await (await import("./decoders.js")).decodeAudio(format, bytes),
};

// What the command needs in order to run scripts in its own process.
export const loadCheckup = (): Promise<typeof import("./checkup.js")> => import("./checkup.js");
export { isTerminal } from "./builtins.js";
export { isSameFile, protectSources, replaceFile, writing } from "./files.js";
export { allowMove, resume } from "./large-stack.js";
export { noteScripts } from "./finding.js";
export { Arguments, type Flags, flagsHelp, UsageError } from "./arguments.js";
export { RUN_FLAGS, runOptions } from "./options.js";
export { ScriptExit } from "../../errors/script-error.js";
export { configure, finish, ownProcess, protectOutputs } from "./session.js";
export { flushOutput, report, warn, writeError, writeOutput } from "./terminal.js";
