import { existsSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { CLI, folderWith, slow, smnp, start, succeeded, until, writeFiles } from "../support/command.js";

function savedByRenaming(cwd, name, text) {
  writeFiles(cwd, { draft: text });
  renameSync(join(cwd, "draft"), join(cwd, name));
}

async function watching(args, cwd, steps) {
  const running = start([CLI, ...args, "--watch"], { cwd });
  try {
    await steps(running);
  } finally {
    running.child.kill("SIGINT");
  }
  assert.is(await running.ended, "SIGINT");
}

test("build --watch survives errors and renaming, and sees imports and new scripts", async () => {
  const cwd = folderWith({ "songs/a.mus": 'import "../parts.mus"' });
  const built = (name) => (existsSync(join(cwd, "out", name)) ? readFileSync(join(cwd, "out", name), "utf8") : "");
  await watching(["build", "songs", "-o", "out"], cwd, async (running) => {
    await until(() => running.stderr.includes("Cannot find"));
    savedByRenaming(cwd, "parts.mus", 'println("first")');
    await until(() => built("a.js").includes("first"));
    savedByRenaming(cwd, "parts.mus", "println(");
    await until(() => running.stderr.includes("never closed"));
    assert.match(built("a.js"), "first");
    savedByRenaming(cwd, "parts.mus", 'println("second")');
    await until(() => built("a.js").includes("second"));
    savedByRenaming(cwd, "songs/b.mus", "1");
    await until(() => built("b.js"));
  });
});

slow(test)("run --watch cuts a run short and plays again", async () => {
  const cwd = folderWith({ "a.mus": 'println("first") sleep(100)' });
  await watching(["run", "a.mus"], cwd, async (running) => {
    await until(() => running.stdout === "first\n");
    savedByRenaming(cwd, "a.mus", 'println("second") sleep(100)');
    await until(() => running.stdout === "first\nsecond\n");
  });
});

slow(test)("build --check writes nothing, and shows a diff", () => {
  const cwd = folderWith({ "a.mus": "println(1)" });
  const check = () => smnp(["build", "a.mus", "--check"], { cwd });
  assert.equal([check().status, existsSync(join(cwd, "smnp-runtime"))], [1, false]);
  succeeded(smnp(["build", "a.mus"], { cwd }));
  succeeded(check());
  writeFiles(cwd, { "a.mus": "println(2)" });
  const { status, stdout } = check();
  assert.is(status, 1);
  assert.match(stdout, "-println(1);\n+println(2);");
  assert.match(readFileSync(join(cwd, "a.js"), "utf8"), "println(1)");
});

test.run();
