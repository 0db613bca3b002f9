import { Arguments, type Flags, report, ScriptExit, UsageError, writeOutput } from "#host";
import { buildModule, writeModule } from "../building/module.js";
import { planOutputs, type Target } from "../building/targets.js";

import { diagnosticsOf } from "../failure.js";
import { showHelp } from "../help.js";
import { ScriptReader } from "../scripts.js";

const HELP = `Writes an ES module and its source map for each script.

Examples:
  smnp build song.mus            writes song.js; run it with: node song.js
  smnp build songs -o dist       builds every script below songs into dist`;

const FLAGS = {
  output: { value: "PATH", short: "o", help: "a .js or .mjs file, or a folder" },
  help: { short: "h", help: "show this help" },
} as const satisfies Flags;

export function build(argv: string[]): void {
  const args = new Arguments(argv, FLAGS);
  if (args.has("help")) showHelp(HELP, FLAGS);
  if (args.positionals.length === 0) throw new UsageError("Name the scripts or folders to build.");
  const outcomes = planOutputs(args.positionals, args.get("output")).map((target) =>
    buildOne(target, new ScriptReader()),
  );
  if (outcomes.includes(false)) throw new ScriptExit(1);
}

function buildOne(target: Target, reader: ScriptReader): boolean {
  try {
    const module = buildModule(target, reader);
    module.warnings.forEach(report);
    writeModule(target, module);
    writeOutput(`${target.script} -> ${target.output}\n`);
    return true;
  } catch (error) {
    diagnosticsOf(error).forEach(report);
    return false;
  }
}
