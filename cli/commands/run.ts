import {
  type Arguments,
  type Flags,
  fs,
  inGroup,
  moveToLargeStack,
  nodeSetup,
  noteScripts,
  protectOutputs,
  report,
  RUN_FLAGS,
  runOptions,
  runProgram,
  UsageError,
  warn,
  writeOutput,
} from "#process";
import type { RunOptions } from "../../runtime/run/options.js";
import type { Run } from "../../runtime/run/run.js";
import { compiler } from "../compiling/compiler.js";
import { EDITION_FLAG, editionOf } from "../compiling/edition.js";
import { version } from "../compiling/installation.js";
import { ScriptReader } from "../compiling/scripts.js";
import { availableModules, loadedModules, MODULE_FORMS } from "../running/module-lists.js";
import { presetSource } from "../running/presets.js";
import { addressOf, type Runnable, runnable } from "../running/runnable.js";
import { commandLine, OVERVIEW } from "../terminal/help.js";
import * as problems from "../terminal/messages.js";

const FLAGS = {
  ...inGroup("What to run", {
    code: { value: "CODE", short: "c", help: "this .mus text; may be repeated" },
    eval: { value: "CODE", short: "e", help: "this .non text; may be repeated" },
    ...EDITION_FLAG,
    watch: { help: "each save: a .non piece changes as it plays, and .mus starts again" },
    preset: { value: "NAME", help: "a built-in program: metronome, alert, midi or mic" },
    mic: { short: "m", help: "a tuner, with the microphone's level" },
  }),
  ...RUN_FLAGS,
  ...inGroup("Looking inside", {
    "dry-run": { help: "compile, but do not run" },
    tokens: { help: "print the tokens first" },
    ast: { help: "print the syntax tree first" },
    modules: { value: "list|tree|content", help: "afterwards, show the imported modules of edition 2020" },
    "modules-all": { help: "list the modules of edition 2020" },
  }),
  config: { value: "FILE", short: "C" },
  version: { short: "v", help: "show the version" },
} as const satisfies Flags;

type RunArguments = Arguments<keyof typeof FLAGS>;

/** A file, or a text from the command line under a name of its own. */
interface Program {
  readonly filename: string;
  readonly text?: string;
}

/** `commands` are the words that the first argument might be a slip for. */
export async function run(argv: string[], commands: readonly string[] = []): Promise<void> {
  const args = commandLine(argv, OVERVIEW, FLAGS);
  if (args.has("version")) return writeOutput(`smnp ${version}\n`);
  if (args.has("modules-all")) return writeOutput(availableModules());
  const moduleForm = args.get("modules");
  if (moduleForm !== undefined && !MODULE_FORMS.includes(moduleForm))
    throw new UsageError(`--modules cannot be "${moduleForm}".`);
  if (args.has("config")) warn(problems.ignoredOption("--config"));
  const options = runOptions(args);
  if (args.has("mic")) {
    const { showMicrophoneLevel } = await import("../running/microphone-level.js");
    return void (await runProgram(showMicrophoneLevel, nodeSetup(options)));
  }
  const programs = programsOf(args, options, commands);
  if (args.has("watch")) {
    const [file = "", ...otherFiles] = args.positionals;
    const hasEnd = Boolean(options.files?.length) || (options.cycles ?? options.duration) !== undefined;
    if (/\.non$/i.test(file) && otherFiles.length === 0 && programs.length === 1 && !hasEnd)
      return await (await import("../live/swapping.js")).playWhileEdited(file, options);
    const others = argv.filter((argument) => argument !== "--watch");
    return await (await import("../live/replaying.js")).replayOnChange(others, args.positionals, editionOf(args));
  }
  const isDry = args.has("dry-run");
  let address = "";
  const isAlone = programs.length === 1 && moduleForm === undefined;
  const host = isAlone ? { expectRecursion: () => moveToLargeStack(address) } : {};
  async function load(run: Run): Promise<void> {
    for (const [index, program] of programs.entries()) {
      if (index > 0) run.nextProgram();
      const { code, modules } = compiled(program, args);
      address = addressOf(code, index);
      if (!isDry) await import(address);
      if (moduleForm !== undefined) writeOutput(loadedModules(modules, moduleForm));
    }
  }
  // The process ends with the run's exit code.
  await runProgram(
    load,
    nodeSetup(isDry ? {} : options, host, () => args.positionals),
  );
}

/** For a word that is neither a command nor a file, but is plainly meant as one. */
function meantFor(word: string): string | undefined {
  const script = [`${word}.mus`, `${word}.non`].find((file) => fs.existsSync(file));
  const meant =
    script ??
    new Map([
      ["play", "run"],
      ["uninstall", "pkg remove"],
      ["remove", "pkg remove"],
      ["list", "pkg list"],
    ]).get(word);
  return meant && `Did you mean \`smnp ${meant}\`?`;
}

function programsOf(args: RunArguments, { parameters }: RunOptions, commands: readonly string[]): Program[] {
  const [first] = args.positionals;
  const slip =
    first !== undefined && /^[a-z]+$/.test(first) && !fs.existsSync(first)
      ? (meantFor(first) ?? problems.didYouMean(first, commands))
      : undefined;
  if (slip) throw new UsageError(`There is no command or file called "${first}".`, slip);
  const programs = [
    ...args.given.flatMap(([flag, text]) =>
      flag === "code" || flag === "eval" ? { filename: flag === "code" ? "<code>" : "<code>.non", text } : [],
    ),
    ...args.positionals.map((filename) => ({ filename })),
  ];
  const preset = args.get("preset");
  if (programs.length === 0 && preset !== undefined) {
    return [{ filename: `<preset ${preset}>`, text: presetSource(preset, parameters) }];
  }
  if (programs.length === 0)
    throw new UsageError("There is nothing to run.", 'Name a script, or try: smnp -c "synth(@c, @e, @g)"');
  return programs;
}

function compiled({ filename, text }: Program, args: RunArguments): Runnable {
  const reader = new ScriptReader(editionOf(args));
  const source = text ?? reader.readEntry(filename);
  if (args.has("tokens")) writeOutput(compiler().listTokens(source, reader.options(filename)));
  if (args.has("ast")) writeOutput(compiler().drawTree(source, reader.options(filename)));
  const result = runnable(source, filename, reader);
  protectOutputs(result.paths);
  noteScripts(() => result.paths);
  [...reader.warnings, ...result.warnings].forEach(report);
  return result;
}
