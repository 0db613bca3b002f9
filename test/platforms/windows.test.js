import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { CLI, failed, folderWith, smnp, succeeded, until } from "../support/command.js";
import { mount, onConsole, onZ, windowsNode, windowsSmnp, wineTest } from "../support/wine.js";

const FIBONACCI = "function fib(n) { if (n < 2) { return n; } return fib(n - 1) + fib(n - 2); }";

wineTest("a run prints, and writes the same sound as here", () => {
  const cwd = folderWith({ "main.mus": 'println("Dvořák"); synth(@c:16, @e:16);' });
  assert.is(succeeded(windowsSmnp(["main.mus", "--wav", "there.wav"], cwd)), "Dvořák\n");
  succeeded(smnp(["main.mus", "--wav", "here.wav"], { cwd }));
  assert.ok(readFileSync(join(cwd, "there.wav")).equals(readFileSync(join(cwd, "here.wav"))));
});

wineTest("a module that is built to another drive runs, locates its error, and maps to its script", () => {
  const cwd = mount("d:", folderWith({ "my song.mus": 'println("one");\n[1].get(3);' }));
  const drive = mount("e:", folderWith());
  succeeded(windowsSmnp(["build", "D:\\my song.mus", "-o", "E:\\out\\song.mjs"], cwd));
  assert.equal(JSON.parse(readFileSync(join(drive, "out/song.mjs.map"), "utf8")).sources, ["file:///D:/my%20song.mus"]);
  const result = windowsNode(["E:\\out\\song.mjs"], cwd);
  assert.is(result.stdout, "one\n");
  failed(result, "my song.mus:2:5");
});

wineTest("a file that is imported in two letter cases runs once", () => {
  const cwd = folderWith({ "main.mus": 'import "Tune.mus"; import "TUNE.mus";', "tune.mus": 'println("once");' });
  assert.is(succeeded(windowsSmnp(["main.mus"], cwd)), "once\n");
});

wineTest("a script on a share finds its project's packages, and errors name the share", () => {
  const project = {
    "smnp.toml": "",
    "songs/main.mus": 'import "scales";',
    "dependencies/scales/lib.mus": "[1].get(3);",
  };
  mount("unc/studio/music", folderWith(project));
  const result = windowsSmnp(["\\\\studio\\music\\songs\\main.mus"], folderWith());
  failed(result, "--> //studio/music/dependencies/scales/lib.mus:1:5");
});

wineTest("an output that is held open is said to be", () => {
  const cwd = folderWith({ "held.wav": "old", "hold.cjs": 'require("node:fs").openSync("held.wav");' });
  const result = windowsNode(["-r", "./hold.cjs", onZ(CLI), "-c", "synth(@c:16)", "--wav", "held.wav"], cwd);
  failed(result, 'Cannot write "held.wav": another program has it open.');
  assert.is(readFileSync(join(cwd, "held.wav"), "utf8"), "old");
});

wineTest("`new` prints a command that can be typed", () => {
  assert.match(succeeded(windowsSmnp(["new", "tune"], folderWith())), 'smnp "tune\\main.mus"');
});

wineTest("a console gives letters beyond ASCII, and shows all that a busy thread prints", async () => {
  const source = `${FIBONACCI}
    println(read("Name? ") == "José", read("Town? ") == "Łódź"); println("één"); println("three"); fib(99);`;
  const { screen, type, ended } = onConsole(folderWith({ "main.mus": source }));
  const shown = (text) => until(() => screen().includes(text), text).catch(() => assert.match(screen(), text));
  try {
    await shown("Name?");
    type("José\r");
    await shown("Town?");
    type("Łódź\r");
    await shown("truetrueéénthree");
  } finally {
    type("\x03");
    await ended;
  }
});

test.run();
