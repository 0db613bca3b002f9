/** `#process`: what the command needs of Node, and of the runtime in which it runs scripts. */
export { asScriptError, fail, ScriptError, ScriptExit } from "../../errors/script-error.js";
export { currentRun, host, runProgram, startRun } from "../../run/run.js";
export { findKit, isFolder, isInside, isKit, kitFolder, namesIn, noteScripts } from "./finding.js";
export { nodeHost, nodeSetup } from "./index.js";
export { Arguments, type Flag, type Flags, flagsHelp, HELP_FLAG, inGroup, UsageError } from "./program/arguments.js";
export { moveToLargeStack, resume, STACK_MEGABYTES } from "./program/large-stack.js";
export { musicOptions, RUN_FLAGS, runOptions } from "./program/options.js";
export { diagnosticsOf } from "../../errors/reporting.js";
export { awaitDraftsOnSignal, SIGNALS, stopChildrenOnSignal, uninterrupted } from "./system/interruption.js";
export { finish, ownProcess } from "./program/ending.js";
export { watchEngine } from "./system/engine.js";
export { fileOutputs, protectOutputs } from "./program/outputs.js";
export { childProcess, errorCode, fs, isTerminal, os, path, url, vm, workers, zlib } from "./system/builtins.js";
export { protectSources, replaceFile, writing } from "./system/files.js";
export { isSpecial, readWithin } from "./system/reading.js";
export { flushOutput, report, warn, writeError, writeOutput } from "./system/terminal.js";

export const loadCheckup = (): Promise<typeof import("./checkup.js")> => import("./checkup.js");
export const loadOpening = (): Promise<typeof import("./system/opening.js")> => import("./system/opening.js");
