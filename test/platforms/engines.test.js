import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { CLI, failed, folderWith, ROOT, run, smnp, succeeded, testWith } from "../support/command.js";

const TOOLS = join(ROOT, ".ci/tools/node_modules");
const ENGINES = {
  Bun: [join(TOOLS, "@oven/bun-linux-x64/bin/bun")],
  Deno: [join(TOOLS, "@deno/linux-x64-glibc/deno"), "run", "--allow-all"],
};
const env = { DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" };

const FILES = {
  "né 1/main.mus": 'import "../third.mus";\nprintln("one");\nprintln(third([1]));',
  "third.mus": "function third(items) {\n  item = items.get(2);\n  return item;\n}",
};

for (const [name, [program, ...flags]] of Object.entries(ENGINES)) {
  const engine = (args, cwd) => run(program, [...flags, ...args], { cwd, env });

  testWith(program)(`${name} runs scripts, also the same one twice, and locates their errors`, () => {
    const cwd = folderWith(FILES);
    assert.is(succeeded(engine([CLI, "-c", "println(1)", "-c", "println(1)"], cwd)), "1\n1\n");
    failed(engine([CLI, "né 1/main.mus"], cwd), "--> third.mus:2:16", "called from né 1/main.mus:3:9");
  });

  testWith(program)(`${name} locates the errors of a built module`, () => {
    const cwd = folderWith(FILES);
    succeeded(smnp(["build", "né 1/main.mus", "-o", "né 1/main.mjs"], { cwd }));
    failed(engine(["né 1/main.mjs"], cwd), "--> ../third.mus:2:16", "called from main.mus:3:9");
  });
}

test.run();
