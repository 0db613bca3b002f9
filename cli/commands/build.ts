import {
  type Arguments,
  type Flags,
  flushOutput,
  report,
  ScriptExit,
  uninterrupted,
  UsageError,
  writeOutput,
} from "#process";
import { buildModule, differences, writeModule } from "../building/module.js";
import { planOutputs, type Target } from "../building/targets.js";
import { EDITION_FLAG, editionOf } from "../compiling/edition.js";
import { findScripts, ScriptReader } from "../compiling/scripts.js";
import { Stamps, WAITING } from "../compiling/watching.js";
import { userDiagnostics } from "../terminal/failure.js";
import { commandLine } from "../terminal/help.js";

const HELP = `Writes an ES module and its source map for each script.

Examples:
  smnp build song.mus            writes song.js; run it with: node song.js
  smnp build songs -o dist       builds every script below songs into dist
  smnp build songs --check       fails if the modules on disk are out of date
  smnp build                     in a package with native code, builds that with cargo`;

const FLAGS = {
  output: { value: "PATH", short: "o", help: "a .js or .mjs file, or a folder" },
  dts: { help: "also write TypeScript declarations" },
  watch: { help: "build again whenever a script changes" },
  check: { help: "write nothing, and show how the files on disk differ" },
  ...EDITION_FLAG,
} as const satisfies Flags;

type BuildArguments = Arguments<keyof typeof FLAGS>;

export async function build(argv: string[]): Promise<void> {
  const args = commandLine(argv, HELP, FLAGS);
  if (argv.length === 0) return (await import("../packages/cargo.js")).buildOwnCrate();
  if (args.positionals.length === 0) throw new UsageError("Name the scripts or folders to build.");
  if (!args.has("watch")) {
    if (!(await buildAll(args))) throw new ScriptExit(1);
    return;
  }
  const scripts = (): string[] => findScripts(args.positionals).map(({ file }) => file);
  const listing = (): string => String(tryOrReport(scripts, () => undefined));
  for (;;) {
    const stamps = new Stamps();
    const listed = listing();
    await buildAll(args, stamps);
    writeOutput(WAITING);
    flushOutput();
    await stamps.change(listing, listed);
  }
}

function tryOrReport<Outcome>(work: () => Outcome, show = report): Outcome | undefined {
  try {
    return work();
  } catch (error) {
    userDiagnostics(error).forEach(show);
    return undefined;
  }
}

async function buildAll(args: BuildArguments, stamps?: Stamps): Promise<boolean> {
  const targets = tryOrReport(() => planOutputs(args.positionals, args.get("output")));
  let isGood = targets !== undefined;
  for (const target of targets ?? []) {
    const reader = new ScriptReader(editionOf(args), stamps?.note);
    if (!(await uninterrupted(() => tryOrReport(() => buildOne(target, reader, args))))) isGood = false;
  }
  return isGood;
}

function buildOne(target: Target, reader: ScriptReader, args: BuildArguments): boolean {
  const module = buildModule(target, reader, args.has("dts"));
  module.warnings.forEach(report);
  if (args.has("check")) {
    const diff = differences(module);
    writeOutput(diff || `${target.output} is up to date\n`);
    return diff === "";
  }
  writeModule(target, module);
  writeOutput(`${target.script} -> ${target.output}\n`);
  return true;
}
