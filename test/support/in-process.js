// Compiling and running without a process for each, for tests that need thousands of programs.
import fs from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { renderDiagnostic } from "../../dist/modules/runtime/core/diagnostics/diagnostic.js";
import { ENV, ROOT } from "./command.js";

const compiler = createRequire(import.meta.url)(join(ROOT, "dist/compiler.cjs"));
export const { check, compile } = compiler;

const specifier = (module) => pathToFileURL(join(ROOT, `dist/node/${module}.js`)).href;
const runtime = await import(specifier("host"));
const { Arguments, nodeSetup, noteScripts, protectOutputs, RUN_FLAGS, runOptions, runProgram, startRun } = runtime;

/** The run of imported modules, with its text gathered. */
const startPrinting = (print) => startRun(nodeSetup({ endsWithScript: false }, { print }));

/** The number keeps the same code from being taken for a module that has run already. */
const execute = (code) =>
  import(`data:text/javascript;base64,${Buffer.from(code).toString("base64")}#${Math.random()}`);

/** The exports of a script's module. */
export const moduleOf = ({ source, filename }, options) =>
  execute(compile(source, { filename, specifier, ...options }).code);

/** What it printed, and then the line of its error if it had one. */
export async function outcomeOf({ source, filename }, options) {
  const { code } = compile(source, { filename, specifier, ...options });
  let output = "";
  startPrinting((text) => void (output += text));
  try {
    await execute(code);
    return { output };
  } catch (error) {
    if (!error.diagnostics?.[0].line) throw new Error(`${error.stack.slice(0, 300)}\n${source}`, { cause: error });
    return { output, failedAt: error.diagnostics[0].line };
  }
}

/** The same as `outcomeOf`, without the line, for a program at a prompt. Its lines come in these groups. */
export async function outcomeAtPrompt(language, groups) {
  const prompt = new compiler.Prompt(language, (filename) => ({ filename, specifier }));
  const waiting = [];
  const more = async (mustWait) => mustWait && groups.length > 0 && waiting.push(...groups.shift()) > 0;
  let output = "";
  startPrinting((text) => void (output += text));
  const before = new Set(Object.keys(globalThis));
  try {
    while (waiting.length > 0 || groups.length > 0) {
      if (waiting.length === 0 && (await more(true)))
        for (const code of await prompt.hoisted(waiting)) await execute(code);
      const input = await prompt.take({ waiting, more });
      // A block at the end leaves no value to echo.
      if (input !== undefined) await execute(prompt.compile(`${input}\n;if (false) {}`).code);
    }
    return { output, hasFailed: false };
  } catch (error) {
    if (!error.diagnostics?.[0].line) throw error;
    return { output, hasFailed: true };
  } finally {
    for (const cell of Object.keys(globalThis)) if (!before.has(cell)) delete globalThis[cell];
  }
}

/** The source and the options that the command would give the compiler. */
function readScript({ cwd, script, edition, home = ENV.HOME }) {
  const readFile = (file) => fs.readFileSync(resolve(cwd, file), "utf8");
  const canonicalPath = (file) => resolve(cwd, file);
  return [readFile(script), { filename: script, edition, readFile, canonicalPath, cwd, home, namesFrom: "." }];
}

/** The warnings of `smnp check`. Errors are thrown. */
export const checkInProcess = (program) => compiler.check(...readScript(program));

/**
 * Runs a script of the working folder as the command does, and gives `{ status, stdout, stderr }`. It gives nothing
 * for one that needs the command: for its own flags, to read input, to use the speakers, or for a larger stack.
 */
export async function runInProcess(program) {
  if (program.args.some((word) => word.startsWith("--") && !(word.slice(2) in RUN_FLAGS))) return undefined;
  let stdout = "";
  let stderr = "";
  let needsProcess = false;
  function giveUp() {
    needsProcess = true;
    throw new Error("This script needs a process.");
  }
  const report = (diagnostic) => void (stderr += `${renderDiagnostic(diagnostic)}\n`);
  const host = {
    home: program.home ?? ENV.HOME,
    print: (text) => void (stdout += text),
    warn: (problem) => report({ severity: "warning", ...problem }),
    report,
    readLine: giveUp,
    listen: giveUp,
    expectRecursion: giveUp,
  };
  async function load() {
    const [source, settings] = readScript(program);
    const { code, paths, warnings } = compile(source, { ...settings, specifier });
    protectOutputs(paths);
    noteScripts(() => paths);
    warnings.filter(({ provable }) => !provable).forEach(report);
    await execute(code);
  }

  let setup;
  try {
    setup = nodeSetup(runOptions(new Arguments(program.args, RUN_FLAGS)), host, () => [program.script]);
  } catch {
    // Wrong usage is the command's to report.
    return undefined;
  }
  if (setup.options.files.length === 0) setup = { ...setup, outputs: () => [{ play: giveUp, close() {} }] };
  const status = await runProgram(load, setup);
  return needsProcess ? undefined : { status: status ?? 0, stdout, stderr };
}
