import { ESLint } from "eslint";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { noFolderCircles } from "../../scripts/lint/no-folder-circles.mjs";
import { folderWith } from "../support/command.js";

async function complaintsAbout(files) {
  const [before, cwd] = [process.cwd(), folderWith(files)];
  process.chdir(cwd);
  const plugins = { own: { rules: { circles: noFolderCircles(["src"]) } } };
  const overrideConfig = { files: ["**/*.ts"], plugins, rules: { "own/circles": "error" } };
  const results = await new ESLint({ cwd, overrideConfigFile: true, overrideConfig }).lintFiles("src");
  process.chdir(before);
  return results.flatMap(({ messages }) => messages.map(({ message }) => message));
}

test("the linter finds a circle between folders, although no file is in one", async () => {
  const files = { "src/a/one.ts": 'import "../b/two.js";', "src/b/two.ts": "", "src/a/four.ts": "" };
  assert.equal(await complaintsAbout(files), []);
  assert.equal(await complaintsAbout({ ...files, "src/b/three.ts": 'import "../a/four.js";' }), [
    "This closes a circle: src/a/ -> src/b/ -> src/a/",
    "This closes a circle: src/b/ -> src/a/ -> src/b/",
  ]);
});

test("the linter finds a circle whose imports end in different subfolders", async () => {
  const files = { "src/a/x/one.ts": 'import "../../b/y/two.js";', "src/b/z/three.ts": 'import "../../a/w/four.js";' };
  assert.equal(await complaintsAbout(files), [
    "This closes a circle: src/a/ -> src/b/ -> src/a/",
    "This closes a circle: src/b/ -> src/a/ -> src/b/",
  ]);
});

test.run();
