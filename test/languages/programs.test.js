// The cases of fixtures/programs. Starting Node costs far more than running one, so they share this process, and
// only a sample also goes the ways that a user takes.
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { allCases, lotOf, programFiles, verify } from "../support/cases.js";
import { folderWith, IS_FULL_RUN, node, smnp } from "../support/command.js";
import { checkInProcess, runInProcess } from "../support/in-process.js";

/** One case in so many goes through the command, and another is built. */
const SAMPLE = IS_FULL_RUN ? 16 : 128;

const editionFlag = (edition) => (edition ? ["--edition", `${edition}`] : []);

const byCommand = ({ script, edition, args, cwd, input }) =>
  smnp([script, ...editionFlag(edition), ...args], { cwd, input });

function asModule({ script, edition, args, cwd, input }) {
  const module = join(folderWith(), "main.js");
  const built = smnp(["build", script, ...editionFlag(edition), "-o", module], { cwd });
  return built.status === 0 ? node([module, ...args], { cwd, input }) : built;
}

async function cheapest(program) {
  process.chdir(program.cwd);
  return (await runInProcess(program)) ?? byCommand(program);
}

function checksCleanly(program) {
  const mistakes = checkInProcess(program).filter(({ severity, provable }) => severity === "error" || provable);
  assert.equal(
    [...new Set(mistakes.map(({ line }) => line))],
    program.expected.mistakes ?? [],
    mistakes.map(({ line, message }) => `line ${line}: ${message}`).join("\n"),
  );
}

for (const program of allCases()) {
  const { name, expected } = program;
  test(name, () => verify(program, cheapest));
  if (!expected.error) test(`${name}, checked`, () => checksCleanly(program));
  if (lotOf(program, SAMPLE) === 0) test(`${name}, by the command`, () => verify(program, byCommand));
  if (lotOf(program, SAMPLE) === 1) test(`${name}, built`, () => verify(program, asModule));
}

// These files are optional, so one with a slip in its name would go unnoticed.
test("each file of expectations belongs to a script", () => {
  const files = programFiles();
  const hasScript = (file) => ["mus", "non"].some((extension) => files.includes(file.replace(/\w+$/, extension)));
  assert.equal(
    files.filter((file) => /\.(json|out)$/.test(file) && !hasScript(file)),
    [],
  );
});

test.run();
