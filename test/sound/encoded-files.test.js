// FLAC, Ogg and MP3 files as other programs read them.
import { readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { CLI, failed, folderWith, run, slow, smnp, start, succeeded, testWith, until } from "../support/command.js";
import { non, script } from "../support/quick.js";
import { pcmFrames, readWav, rms, sine, wavBytes } from "../support/sound.js";
import { USE } from "../support/tracks.js";

const NAMES = ["a.flac", "a.ogg", "a.mp3"];
const to = (names) => names.flatMap((name) => ["-o", name]);
const bytesOf = ({ folder }, name) => readFileSync(join(folder, name));
const withFfmpeg = testWith("ffmpeg", "ffprobe");

function decoded(folder, name) {
  const args = ["-v", "error", "-err_detect", "crccheck", "-i", name, "-ac", "1", "-f", "s16le", "-"];
  const { stdout, stderr } = run("ffmpeg", args, { cwd: folder, encoding: "buffer", input: undefined });
  assert.is(`${stderr}`, "", name);
  return pcmFrames(stdout);
}

const probed = (cwd, name, entries) =>
  JSON.parse(succeeded(run("ffprobe", ["-v", "error", "-show_entries", entries, "-of", "json", name], { cwd })));

function tagsOf(folder, name) {
  const { format, streams } = probed(folder, name, "format_tags:stream_tags");
  const tags = { ...format.tags, ...streams[0].tags };
  return [tags.title ?? tags.TITLE, tags.composer ?? tags.COMPOSER];
}

withFfmpeg("an MP3 starts on time and has its exact length, in ffmpeg and in our reader", () => {
  for (const [frames, channels] of [
    [1152 * 8, "1"],
    [70001, "2"],
    [600, "1"],
  ]) {
    const sound = sine(440, frames / 44100);
    const files = { "x.wav": wavBytes(sound) };
    const { folder } = script('Sound("x.wav").play()', { files, args: ["-o", "a.mp3", "--channels", channels] });
    const back = script('Sound("a.mp3").play()', {
      files: { "a.mp3": bytesOf({ folder }, "a.mp3") },
      args: to(["b.wav"]),
    });
    assert.is(back.stderr, "");
    for (const heard of [decoded(folder, "a.mp3"), readWav(join(back.folder, "b.wav"))]) {
      assert.is(heard.length, frames);
      assert.ok(rms(heard.map((frame, n) => frame - sound[n])) < 0.03);
    }
  }
});

withFfmpeg("a file has its title and composer", () => {
  const { folder } = script('synth({ title -> "Tune", composer -> "Someone" }, @c)', { args: to(NAMES) });
  for (const name of NAMES) assert.equal(tagsOf(folder, name), ["Tune", "Someone"], name);
});

slow(withFfmpeg)("tags may be in any script, and may come after the first sound", () => {
  const [title, composer] = [`Żółć 夜の歌 שיר 🎵 = ${"é".repeat(300)}`, "Чайковский"];
  const named = `synth({ title -> "${title}", composer -> "${composer}" }, @e)`;
  const late = `synth(@c:1, @d:1) ${named} synth({ title -> "Other" }, @g)`;
  const [early, tagged] = [
    `synth({ title -> "${title}", composer -> "${composer}" }, @c:1, @d:1) synth(@e) synth(@g)`,
    late,
  ].map((source) => script(source, { args: to(NAMES) }));
  const replaced = script(late, { args: to(NAMES), files: Object.fromEntries(NAMES.map((name) => [name, "older"])) });
  for (const name of NAMES) {
    assert.equal(tagsOf(tagged.folder, name), [title, composer], name);
    assert.is(decoded(tagged.folder, name).length, 5 * 44100, name);
    for (const other of [early, replaced]) assert.ok(bytesOf(other, name).equals(bytesOf(tagged, name)), name);
    const back = script(`Sound("${name}").play()`, { files: { [name]: bytesOf(tagged, name) }, args: to(["b.wav"]) });
    assert.equal([back.stderr, readWav(join(back.folder, "b.wav")).length], ["", 5 * 44100], name);
  }
});

slow(withFfmpeg)("the longest tags fit, and a longer one is left out with a warning", () => {
  const tagged = (title) =>
    script(`synth({ title -> "${title}", composer -> "${"c".repeat(20000)}" }, @c)`, { args: to(["a.ogg"]) });
  const [fitting, over] = [tagged("t".repeat(20000)), tagged("t".repeat(20001))];
  assert.equal([fitting.stderr, tagsOf(fitting.folder, "a.ogg")[0].length], ["", 20000]);
  assert.match(over.stderr, "The title has over 20,000 bytes");
  assert.is(tagsOf(over.folder, "a.ogg")[0], undefined);
});

slow(withFfmpeg)("an interrupted FLAC or MP3 says how long it is", async () => {
  const cwd = folderWith();
  const running = start([CLI, "-c", 'synth(@c:1, @d:1) println("busy") true ^ 1', ...to(NAMES)], { cwd });
  await until(() => running.stdout);
  running.child.kill("SIGKILL");
  await running.ended;
  const [flac, mp3] = ["a.flac", "a.mp3"].map((name) => decoded(cwd, name).length);
  assert.is(probed(cwd, "a.flac", "stream=duration_ts").streams[0].duration_ts, flac);
  assert.ok(Math.min(flac, mp3) > 3.8 * 44100);
  const back = smnp(["-c", 'Sound("a.flac").play() Sound("a.mp3").play()', "-o", "b.wav"], { cwd });
  assert.equal([back.stderr, readWav(join(cwd, "b.wav")).length], ["", flac + mp3]);
});

slow(testWith("ffmpeg", "bash", "mkfifo"))("a pipe gets a stream that plays", () => {
  const cwd = folderWith();
  const readers = NAMES.map((name) => `mkfifo ${name}; cat ${name} > got-${name} &`).join(" ");
  const command = `"$0" "$1" -c 'synth({ title -> "Tune" }, @c:1, @d:1)' ${to(NAMES).join(" ")}`;
  succeeded(run("bash", ["-c", `${readers} ${command}; wait`, process.execPath, CLI], { cwd }));
  for (const name of NAMES) {
    assert.ok(decoded(cwd, `got-${name}`).length >= 4 * 44100, name);
    assert.is(tagsOf(cwd, `got-${name}`)[0], "Tune");
  }
});

/** Gives the run that wrote them all. */
function assertIndependent(source, names, more = []) {
  const rendered = (some) =>
    non(USE + source, { args: [...to(some), "--cycles", "2", "--soundfont", "none", ...more] });
  const together = rendered(names);
  for (const name of names) assert.ok(bytesOf(rendered([name]), name).equals(bytesOf(together, name)), name);
  return together;
}

test("music that turns stereo late is mixed down only in the file that cannot follow", () => {
  const result = assertIndependent(
    `let t = AudioTrack().load_instrument(Synth("saw")).volume(12);
    class Wander { fn query(cycle) { if cycle > 0 { t.pan(-0.7); } return [C3 E3]; } }
    t << Wander(); PLAY;`,
    ["a.wav", "a.flac"],
  );
  assert.is(bytesOf(result, "a.wav")[22], 2);
  assert.match(result.stderr, 'after "a.flac" has begun with one channel');
});

test("rendering sound changes nothing in a MIDI file", () => {
  const source =
    "let t = MidiTrack(1); t.volume << Square(2).smooth(3000); t.pan << Saw2().smooth(2000); t << [C4]; PLAY;";
  assertIndependent(source, ["a.mid", "a.wav"]);
});

test("two outputs cannot be one file by way of a link", () => {
  const cwd = folderWith({ "a.wav": "older" });
  symlinkSync("a.wav", join(cwd, "b.mid"));
  assert.is(smnp(["-c", "synth(@c)", "-o", "a.wav", "-o", "b.mid"], { cwd }).status, 2);
});

test("too long a render is refused before it starts", () => {
  const loop = `${USE} AudioTrack().load_instrument(Synth("sine")) << [C3]; PLAY;`;
  for (const [name, source, ...args] of [
    ["a.non", loop, "--cycles", "7201"],
    ["a.non", loop, "--duration", "14401"],
    ["a.mus", "metronome()"],
    ["a.mus", "alert()", "--cycles", "1000000"],
    ["a.mus", "import smnp.audio.midi; metronome()", "--duration", "20000"],
  ]) {
    const result = script(source, { name, args: [...args, ...to(["a.wav", "a.mid"])] });
    failed(result, "4 hours");
    assert.equal(readdirSync(result.folder), [name]);
  }
});

test("music that ends in time is not refused", () => {
  const stopping =
    "class Once { fn query(cycle) { if cycle > 0 { STOP; } return [C3]; } } MidiTrack(1) << Once(); PLAY;";
  for (const [name, source, ...args] of [
    ["a.mus", "synth(@c)", "--duration", "99999"],
    ["a.mus", "metronome()", "--cycles", "99999", "--duration", "1"],
    ["a.non", "setbpm(1); MidiTrack(1) << [C3]; PLAY;", "--cycles", "60"],
    ["a.non", stopping, "--cycles", "99999"],
  ]) {
    const result = script(source, { name, args: [...args, "-o", "a.mid"] });
    succeeded(result);
    assert.ok(statSync(join(result.folder, "a.mid")).size > 0);
  }
});

slow(testWith("bash"))("a lack of memory is named as that", () => {
  const cwd = folderWith({ "in.mp3": bytesOf(script("synth(@c)", { args: to(["a.mp3"]) }), "a.mp3") });
  for (const args of [
    ["synth(@c)", "-o", "a.mp3"],
    ["synth(@c)", "-o", "a.ogg"],
    ["synth(@c)", "-o", "a.pdf"],
    ['Sound("in.mp3")'],
    ['import smnp.dsp; plot({ output -> "a.png" }, { name -> "a", y -> [1, 2] })'],
  ]) {
    const result = run("bash", ["-c", 'ulimit -v 8000000; exec "$@"', "-", process.execPath, CLI, "-c", ...args], {
      cwd,
    });
    // A newer Node may get by with fewer addresses.
    if (result.status !== 0) failed(result, "more memory than there is");
    assert.not.match(result.stderr, /wasm/i);
  }
});

test.run();
