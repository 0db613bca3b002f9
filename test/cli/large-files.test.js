// Files that are too large, have no end, or would never open.
import { closeSync, linkSync, openSync, readFileSync, symlinkSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { loadFolder } from "../../runtime/kits/loading.ts";
import { CLI, failed, folderWith, node, run, slow, smnp, succeeded, testWith, writeFiles } from "../support/command.js";
import { startServer } from "../support/language-client.js";
import { wavBytes } from "../support/sound.js";

const kit = (name) => ["-e", `use "std/instruments" { Kit }; PRINT Kit("./${name}").name();`];

slow(test)("a file over its limit is refused by its size", () => {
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

slow(test)("a large file of the wrong kind is refused by its start", () => {
  const files = {
    "a.wav": "",
    "b.wav": "....ftypM4A ",
    "a.mid": "",
    "a.sf2": "",
    "k/a.wav": "",
    "k/b.wav": wavBytes([0]),
  };
  const cwd = folderWith({
    ...files,
    "peak.cjs": 'process.on("exit", () => require("node:fs").writeSync(1, `\\n${process.resourceUsage().maxRSS}`));',
  });
  for (const name of Object.keys(files).slice(0, -1)) truncateSync(join(cwd, name), 9e8);
  for (const [args, message] of [
    [["-c", 'Sound("a.wav")'], "is not an audio file"],
    [["-c", 'Sound("b.wav")'], "not an audio file"],
    [["-c", 'import smnp.audio.midi; midi("a.mid")'], "20,000,000 bytes"],
    [["-c", "import smnp.audio.midi; midi([@c])", "--soundfont", "a.sf2", "-o", "out.wav"], "is not a SoundFont"],
    [kit("k"), "is not an audio file"],
  ]) {
    const { stdout, stderr } = node(["--require", "./peak.cjs", CLI, ...args], { cwd });
    assert.match(stderr, message);
    assert.ok(Number(stdout.split("\n").at(-1)) < 500_000, `${args}: ${stdout} kB`);
  }
});

slow(test)("sound that starts far into a file is still found", () => {
  const cwd = folderWith();
  succeeded(smnp(["-c", "synth(@c)", "-o", "a.mp3"], { cwd }));
  const tag = Buffer.concat([Buffer.from("ID3\x04\0\0\x0b\0\0\0"), Buffer.alloc(11 * 2 ** 21)]);
  writeFiles(cwd, { "b.mp3": Buffer.concat([tag, readFileSync(join(cwd, "a.mp3"))]) });
  assert.is(succeeded(smnp(["-c", 'println(Sound("b.mp3").fs)'], { cwd })), "44100\n");
});

test("a search gives up after so many files", () => {
  // A million real ones would take minutes to make.
  const crowding = `const fs = require("node:fs");
    const { readdirSync } = fs;
    fs.readdirSync = (folder, options) =>
      folder === "many" ? Array(1_000_001).fill(readdirSync(folder, options)[0]) : readdirSync(folder, options);`;
  const cwd = folderWith({ "many/.a": "", "crowd.cjs": crowding });
  failed(node(["--require", "./crowd.cjs", CLI, "check", "many"], { cwd }), '"many"', "1,000,000 files");
});

test("a kit may have only so many samples in all its files", () => {
  const folder = { path: "k", files: ["a.wav", "b.wav"], read: () => wavBytes([0.1, 0.2, 0.3]) };
  const loaded = (limit) => loadFolder(folder, { warn: assert.unreachable }, limit);
  assert.is(loaded(6).samples.length, 2);
  assert.throws(() => loaded(5), /kit.* 5 samples/);
});

slow(testWith("/dev/zero"))("input with no end is given up on", () => {
  failed(smnp(["check", "/dev/zero"]), "20,000,000 bytes");
  failed(smnp(["-c", 'Sound("/dev/zero")']), "is not an audio file");
  const zeros = openSync("/dev/zero");
  failed(smnp(["repl"], { input: undefined, stdio: [zeros, "pipe", "pipe"] }), "binary");
  closeSync(zeros);
});

test("a kit may have only so many files", () => {
  const cwd = folderWith({ "k/a.wav": wavBytes([0]) });
  for (let count = 0; count < 10_000; count++) linkSync(join(cwd, "k/a.wav"), join(cwd, `k/${count}.wav`));
  failed(smnp(kit("k"), { cwd }), ":1:38", "10,000 files");
});

slow(testWith("mkfifo"))("a pipe that nobody named is not opened, and a broken link stops no search", async () => {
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
