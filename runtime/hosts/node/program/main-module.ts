/** `node song.js`: a built module that finds itself to be the main program reads the command line. */
import type { Places } from "../../../errors/places.js";
import { ScriptExit } from "../../../errors/script-error.js";
import { host, startRun } from "../../../run/run.js";
import { noteScripts } from "../finding.js";
import { portsFor } from "../ports/finding.js";
import { fs, path, runtimeUrl, url } from "../system/builtins.js";
import { writeOutput } from "../system/terminal.js";
import { Arguments, flagsHelp, HELP_FLAG, UsageError } from "./arguments.js";
import { ownProcess } from "./ending.js";
import { moveToLargeStack } from "./large-stack.js";
import { RUN_FLAGS, runOptions } from "./options.js";
import { outputsFor, protectOutputs } from "./outputs.js";

function isMain(moduleUrl: string): boolean {
  const [, started] = process.argv;
  // A module that shares its address with the runtime has been bundled into someone's program.
  if (started === undefined || moduleUrl === runtimeUrl) return false;
  if (process.execArgv.some((flag) => /^(-e|-p|--eval|--print)\b/.test(flag))) return false;
  const file = url.fileURLToPath(moduleUrl);
  return [started, `${started}.js`].some(
    (name) => name === file || (fs.existsSync(name) && fs.realpathSync(name) === file),
  );
}

export function adopt(moduleUrl: string | undefined, places: Places): void {
  if (moduleUrl?.startsWith("file:")) {
    const file = url.fileURLToPath(moduleUrl);
    // That is where they are if the module was built beside its script.
    const sources = (): string[] => places().files.map(([name]) => path.resolve(path.dirname(file), name));
    if (isMain(moduleUrl)) takeOver(moduleUrl, file, sources);
    noteScripts(sources);
  }
  protectOutputs(places().opens ?? []);
}

function takeOver(moduleUrl: string, file: string, sources: () => string[]): void {
  ownProcess();
  const flags = { ...RUN_FLAGS, ...HELP_FLAG };
  const args = new Arguments(process.argv.slice(2), flags);
  if (args.has("help")) {
    writeOutput(`Usage: node ${path.basename(file)} [options]\n\n${flagsHelp(flags)}\n`);
    throw new ScriptExit(0);
  }
  if (args.positionals.length > 0) throw new UsageError(`"${args.positionals[0]}" is not an option.`);
  const options = runOptions(args);
  // Under the loader the module is a script, which another thread might not be able to import.
  const movable = /js$/i.test(file) && { expectRecursion: () => moveToLargeStack(moduleUrl) };
  const outputs = outputsFor(options, () => [file, ...sources()]);
  startRun({ host: { ...host, ...movable, ports: portsFor(options) }, outputs, options });
}
