import type { Host } from "../host.js";
import { fs } from "./builtins.js";
import { readLine } from "./input.js";
import { adopt } from "./main-module.js";
import { options, play } from "./session.js";
import { flushOutput, report, writeOutput } from "./terminal.js";

export const host: Host = {
  options,
  adopt,
  print: writeOutput,
  warn: (problem) => report({ severity: "warning", ...problem }),
  async readLine(prompt) {
    writeOutput(prompt);
    flushOutput();
    return await readLine();
  },
  play,
  readFile: (file) => fs.readFileSync(file),
  decodeAudio: async (format, bytes) => await (await import("./decoders.js")).decodeAudio(format, bytes),
};

// What the command needs in order to run scripts in its own process.
export { isTerminal } from "./builtins.js";
export { isSameFile, protectSources, replaceFile, writing } from "./files.js";
export { Arguments, type Flags, flagsHelp, RUN_FLAGS, runOptions, UsageError } from "./options.js";
export { ScriptExit } from "../../errors/script-error.js";
export { configure, finish, ownProcess, protectOutputs } from "./session.js";
export { flushOutput, report, writeError, writeOutput } from "./terminal.js";
