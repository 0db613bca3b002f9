// Files that are too large, have no end, or would never open.
import { closeSync, linkSync, openSync, symlinkSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { CLI, failed, folderWith, run, smnp, succeeded, testWith } from "../support/command.js";
import { startServer } from "../support/language-client.js";
import { wavBytes } from "../support/sound.js";

const kit = (name) => ["-e", `use "std/instruments" { Kit }; PRINT Kit("./${name}").name();`];

test("a file over its limit is refused by its size", () => {
  const names = ["a.mus", "a.wav", "a.sf2", "k/kit.toml"];
  const cwd = folderWith(Object.fromEntries(names.map((name) => [name, ""])));
  // These take no room on the disk.
  for (const name of names) truncateSync(join(cwd, name), 3e9);
  for (const [args, limit] of [
    [["fmt", "a.mus"], "20,000,000"],
    [["check", "a.mus"], "20,000,000"],
    [["-c", 'import "a.mus"'], "20,000,000"],
    [["-c", 'Sound("a.wav")'], "1,000,000,000"],
    [["-c", "listen()", "--mic-input", "a.wav"], "1,000,000,000"],
    [["-c", "midi([@c])", "--soundfont", "a.sf2", "-o", "out.wav"], "2,000,000,000"],
    [kit("k"), "1,000,000"],
  ])
    failed(smnp(args, { cwd }), `over the limit of ${limit} bytes`);
});

testWith("/dev/zero")("input with no end is given up on", () => {
  failed(smnp(["check", "/dev/zero"]), "20,000,000 bytes");
  const zeros = openSync("/dev/zero");
  failed(smnp(["repl"], { input: undefined, stdio: [zeros, "pipe", "pipe"] }), "binary");
  closeSync(zeros);
});

test("a kit may have only so many files", () => {
  const cwd = folderWith({ "k/a.wav": wavBytes([0]) });
  for (let count = 0; count < 10_000; count++) linkSync(join(cwd, "k/a.wav"), join(cwd, `k/${count}.wav`));
  failed(smnp(kit("k"), { cwd }), ":1:38", "10,000 files");
});

testWith("mkfifo")("a pipe that nobody named is not opened, and a broken link stops no search", async () => {
  const cwd = folderWith({ "a.mus": "x = 1;\n", "k/a.wav": wavBytes([0]), "folder.mus/empty": "" });
  succeeded(run("mkfifo", ["pipe.mus", "k/pipe.wav"], { cwd }));
  assert.match(succeeded(smnp(["check", "."], { cwd })), "1 script");
  assert.match(smnp(kit("k"), { cwd }).stderr, "a pipe or a device");

  symlinkSync("nowhere", join(cwd, "broken.mus"));
  const server = await startServer(CLI, cwd);
  assert.is((await server.write("b.mus", 'import "pipe.mus"'))[0].code, "missing-import");
  await server.write("a.mus", "x = 1; x");
  const request = { position: { line: 0, character: 0 }, context: { includeDeclaration: true } };
  assert.is((await server.ask("references", "a.mus", request)).length, 2);
  await server.stop();
});

test.run();
