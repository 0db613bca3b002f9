import { mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { CompileError, render, ScriptError } from "smnp";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { ENV, folderWith, IS_FULL_RUN, node, ROOT, slow, smnp, succeeded } from "../support/command.js";
import { sine, wavBytes } from "../support/sound.js";

Object.assign(process.env, { HOME: ENV.HOME, XDG_CACHE_HOME: ENV.XDG_CACHE_HOME });

const refusalOf = (source, options) => render(source, options).then(assert.unreachable, (error) => error);

async function refused(source, options, message) {
  const error = await refusalOf(source, options);
  assert.instance(error, ScriptError, error.stack);
  assert.match(error.diagnostics[0].message, message);
  assert.is((await render("print(1 + 1);")).output, "2", "the next render works");
  return error;
}

test("it gives the text, the notes and the warnings, and waits for nothing", async () => {
  const source = `import "tune.mus"
    name = read("Name? "); sleep(3600); synth(tune); println(name, __param__.get("end"), read()); x = @cb;`;
  const readFile = (file) => (file === "tune.mus" ? "tune = [@c, @e:2];" : undefined);
  const { bytes, output, notes, warnings } = await render(source, {
    readFile,
    input: "Ola\r\n2",
    parameters: { end: "!" },
  });
  assert.equal([bytes.length, output], [0, "Name? Ola!2\n"]);
  assert.equal(
    notes.map(({ time, length, key }) => [time, length, key]),
    [
      [3600, 0.5, 60],
      [3600.5, 1, 64],
    ],
  );
  assert.equal(
    warnings.map(({ line }) => line),
    [2],
  );
});

slow(test)("its bytes are the command's, in each format", async () => {
  const bars = IS_FULL_RUN ? 90 : 2;
  const source = `import smnp.audio.midi; midi({ title -> "Études", bpm -> 2400 }, flatten(${bars} ^ (8 ^ noteFromInt(48 + random(0, 24), 8, false))));`;
  const formats = ["wav", "mid", "musicxml", ...(IS_FULL_RUN ? ["flac", "ogg", "mp3", "pdf", "svg"] : [])];
  const cwd = folderWith({ "a.mus": source });
  succeeded(smnp(["a.mus", "--seed", "3", ...formats.flatMap((format) => ["-o", `out.${format}`])], { cwd }));
  for (const format of formats) {
    const { bytes, pages } = await render(source, { format, seed: 3 });
    const files = readdirSync(cwd).filter((name) => name.endsWith(`.${format}`));
    assert.ok(readFileSync(join(cwd, files[0])).equals(bytes), format);
    assert.is(pages.length, format === "svg" ? files.length : 0);
    pages.forEach((page, index) => assert.ok(readFileSync(join(cwd, files[index])).equals(page)));
  }
});

test("renders at one time, or one after another, share nothing", async () => {
  const beat = (bpm) => `${bpm ? `setbpm(${bpm});` : ""} MidiTrack("keys", 1) << [C4]; PLAY;`;
  const options = { filename: "a.non", cycles: 2 };
  for (const tempos of [
    [60, 240],
    [0, 0],
  ]) {
    const all = await Promise.all(tempos.map((bpm) => render(beat(bpm), options)));
    assert.equal(
      all.map(({ notes }) => notes.map(({ time, track }) => [time, track])),
      tempos.map((bpm) => [
        [0, "keys"],
        [240 / (bpm || 120), "keys"],
      ]),
    );
  }
});

test("mistakes reject with their places", async () => {
  const error = await refusalOf("\nx = [1;", { filename: "a.mus" });
  assert.instance(error, CompileError);
  assert.is(error.diagnostics[0].line, 2);
  const { message, diagnostics } = await refused("\n\n[1].get(4);", { filename: "a.mus" }, "nothing at index 4");
  assert.equal([message.split(": ")[0], diagnostics[0].sourceLine], ["a.mus:3:5", "[1].get(4);"]);
  await refused("exit(3);", {}, "exit code 3");
  for (const options of [{ format: "aac" }, { cycles: 0 }, { directory: "nowhere" }, { timout: 1 }])
    assert.instance(await refusalOf("", options), TypeError);
});

test("an endless loop ends by the timeout or the signal, and endless printing by its limit", async () => {
  await refused("loop {}", { filename: "a.non", timeout: 500 }, "did not end within its limit of 500 ms");
  assert.is((await refusalOf("loop {}", { filename: "a.non", signal: AbortSignal.timeout(200) })).name, "TimeoutError");
  await refused('loop { PRINT "la"; }', { filename: "a.non" }, "1,000,000 characters");
});

slow(test)("a full heap, too many waves, a long file and deep calls are refused", async () => {
  await refused("let all = #[]; loop { all.push(range(100000)); }", { filename: "a.non" }, /memory/i);
  await refused("waves = 1000 ^ wave({ bpm -> 1 }, @c:1);", {}, /memory/i);
  await refused("sleep(3600);", { format: "wav" }, "100,000,000 bytes");
  await refused("function f(n) { return 1 + f(n + 1); } f(0);", {}, "too deeply");
});

test("it reads its directory and nothing else, and writes nothing", async () => {
  const sound = wavBytes(sine(440, 0.01));
  const outside = folderWith({
    "secret.wav": sound,
    "secret.mus": "x = 1;",
    "kits/secret/bd.wav": sound,
    "own/take.wav": sound,
    "own/kits/mine/bd.wav": sound,
    "own/dependencies/riffs/lib.non": "let riff = 7;",
    "own/smnp.toml": "",
  });
  const directory = join(outside, "own");
  for (const name of ["secret.wav", "secret.mus", "kits/secret"])
    symlinkSync(join(outside, name), join(directory, name));
  mkdirSync(join(directory, "kits/half"));
  symlinkSync(join(outside, "secret.wav"), join(directory, "kits/half/bd.wav"));
  const kit = (name) => `synth({ kit -> "${name}" }, [@c2]);`;
  assert.is((await render(`Sound("take.wav").play(); ${kit("mine")}`, { directory })).notes.length, 1);
  assert.is((await render('use "riffs" { riff }; PRINT riff;', { directory, filename: "a.non" })).output, "7\n");

  await refused('Sound("take.wav");', {}, "no directory");
  for (const name of ["../secret.wav", "../absent.wav", "secret.wav", join(outside, "secret.wav")])
    await refused(`Sound("${name}");`, { directory }, "outside the directory");
  for (const name of ["secret", "../kits/secret", "half", join(outside, "kits/secret")])
    await refused(kit(name), { directory }, /kit/);
  for (const name of ["../secret.mus", "secret.mus", join(outside, "secret.mus")])
    assert.instance(await refusalOf(`import "${name}"`, { directory }), CompileError);
  await refused('native("fast", "f() -> number")();', { directory }, "no native code");
  await refused('midi_export([C4], 1, "a.mid");', { directory, filename: "a.non" }, "cannot write a file");
  await refused("listen();", { directory }, "cannot listen");
  assert.not(readdirSync(directory).includes("a.mid"));
});

test("a program that has rendered ends by itself", () => {
  const program = `import { render } from "smnp"; await render("");
    await new Promise(setImmediate); console.log(process.getActiveResourcesInfo().filter((name) => /Process|Timeout/.test(name)));`;
  assert.is(succeeded(node(["--input-type=module", "-e", program], { cwd: ROOT })), "[]\n");
});

test.run();
