// Each script in fixtures/snapshots stands beside its JavaScript, and each in fixtures/errors beside its
// message. `npm test -- snapshots --update` rewrites them.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { transpile } from "smnp";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { failed, folderWith, ROOT, smnp } from "../support/command.js";

function matchSnapshot(file, actual) {
  if (process.env.UPDATE_SNAPSHOTS) writeFileSync(file, actual);
  assert.is(actual, readFileSync(file, "utf8"));
}

function eachScript(topic, check) {
  const folder = join(ROOT, "fixtures", topic);
  for (const name of readdirSync(folder).filter((file) => /^[^_].*\.(mus|non)$/.test(file))) {
    test(`${topic}/${name}`, () => check(folder, name));
  }
}

eachScript("snapshots", (folder, name) => {
  const filename = join(folder, name);
  const readFile = (path) => readFileSync(path, "utf8");
  const { code, warnings } = transpile(readFile(filename), { filename, readFile });
  assert.equal(warnings, []);
  matchSnapshot(`${filename}.js`, code);
  assert.is(transpile(`\ufeff${readFile(filename).replaceAll("\n", "\r\n")}`, { filename, readFile }).code, code);
});

eachScript("errors", (cwd, name) => {
  const result = smnp([name, "--wav", join(folderWith(), "out.wav")], { cwd });
  failed(result);
  matchSnapshot(join(cwd, `${name}.txt`), result.stderr);
});

test.run();
