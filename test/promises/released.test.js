// The promises to users of a release. Nothing in fixtures/released is ever made again: a new release adds to it.
import { cpSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { toJS } from "smnp/runtime";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { failed, folderWith, node, ROOT, run, slow, smnp, succeeded } from "../support/command.js";
import { readWav } from "../support/sound.js";

const RELEASED = join(ROOT, "fixtures/released");
const RELEASES = ["7fe8946", "6635fc3"];
const libraryOf = (release) => import(pathToFileURL(join(RELEASED, release, "library.js")));
const textOf = (...parts) => readFileSync(join(...parts), "utf8");

test("every released name is still exported, under Node and for browsers", async () => {
  const { exports } = JSON.parse(textOf(ROOT, "package.json"));
  const lines = textOf(RELEASED, "exports.txt").trim().split("\n");
  for (const [entry, name] of lines.map((line) => line.split(" "))) {
    const [, library] = entry.split("/stdlib/");
    const { node: forNode, default: forOthers } = exports[library ? "./stdlib/*" : entry.replace("smnp", ".")];
    for (const file of [forNode ?? forOthers, forOthers]) {
      const module = await import(pathToFileURL(join(ROOT, file.replace("*", library))));
      assert.ok(name in module, `${file} has lost ${name}`);
    }
  }
});

for (const release of RELEASES) {
  const folder = join(RELEASED, release);
  for (const expected of readdirSync(folder).filter((name) => name.endsWith(".out"))) {
    const module = expected.replace(/out$/, "js");
    slow(test, { unless: module === "dicts.js" || module === "queue.js" })(
      `${module}, built by ${release}, runs as it did`,
      () => {
        const wav = join(folderWith(), "out.wav");
        const { stdout, stderr, status } = node([join(folder, module), "--wav", wav, "--channels", "1"]);
        const place = /--> .*\n/.exec(stderr) ?? "";
        assert.is(`${stdout}${place}exit ${status}, ${readWav(wav).length} frames\n`, textOf(folder, expected));
      },
    );
  }

  test(`the exports of a module of ${release} still take and give plain values`, async () => {
    const { triad, scaled, tempo } = await libraryOf(release);
    assert.equal([toJS(triad(60)), scaled(2, (x) => x + 1), tempo], [[60, 64, 67], 5, 120]);
  });

  test(`code of ${release} for a bundler still locates its errors`, () => {
    const program = 'await import("./traced.js").catch(({ message }) => { console.error(message); process.exit(1); })';
    const result = node(["--input-type=module", "--eval", program], { cwd: folder });
    failed(result, "traced.mus:2:21: This divides by zero.");
    assert.is(result.stdout, release === "7fe8946" ? "3\n[0] the top level\n" : "3\n");
  });
}

test("a released module reads its own maps, and those that JavaScript makes", async () => {
  const { step, beatsOf } = await libraryOf("6635fc3");
  assert.equal(toJS(beatsOf([step(60), { beats: 3 }])), [2, 3]);
});

test("a released project runs, and its lock file of format 1 restores its commit and stays as it is", () => {
  const parent = folderWith();
  const [song, tools] = [join(parent, "song"), join(parent, "tools")];
  cpSync(join(RELEASED, "project"), song, { recursive: true });
  assert.is(succeeded(smnp(["main.mus"], { cwd: song })), "42\n");

  // With this author, date and message, the commit gets the hash that the lock file holds.
  cpSync(join(song, "dependencies/tools"), tools, { recursive: true });
  const env = { GIT_AUTHOR_DATE: "2026-01-01T00:00:00Z", GIT_COMMITTER_DATE: "2026-01-01T00:00:00Z" };
  const author = ["-c", "user.name=Test", "-c", "user.email=test@example.invalid"];
  for (const command of ["init -q", "add .", "commit -qm First"]) {
    succeeded(run("git", [...author, ...command.split(" ")], { cwd: tools, env }));
  }
  rmSync(join(song, "dependencies"), { recursive: true });
  succeeded(smnp(["install"], { cwd: song }));
  assert.is(succeeded(smnp(["main.mus"], { cwd: song })), "42\n");
  for (const file of ["smnp.lock", "smnp.toml"]) assert.is(textOf(song, file), textOf(RELEASED, "project", file));
});

test.run();
