import { spawn } from "node:child_process";
import { createReadStream, existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import {
  CLI,
  failed,
  folderWith,
  node,
  run,
  slow,
  smnp,
  start,
  succeeded,
  testWith,
  until,
} from "../support/command.js";
import { withoutPackages } from "../support/devices.js";
import { non } from "../support/quick.js";
import { FONT, peak, readMidi, pcmFrames } from "../support/sound.js";

const portTest = testWith("mkfifo");

function withFifo(files) {
  const cwd = folderWith(files);
  succeeded(run("mkfifo", ["port"], { cwd }));
  return cwd;
}

/** `messages()` are in hex. */
function playing(name, source, args = []) {
  const cwd = withFifo({ [name]: source });
  const bytes = [];
  const reader = createReadStream(join(cwd, "port")).on("data", (chunk) => bytes.push(...chunk));
  const closed = new Promise((resolve) => reader.on("close", resolve));
  const messages = () =>
    Buffer.from(bytes)
      .toString("hex")
      .match(/[89a-f].([0-7].)*/g) ?? [];
  return { cwd, reader, closed, messages, running: start([CLI, name, ...args], { cwd }) };
}

async function sent(...args) {
  const { running, closed, messages } = playing(...args);
  assert.equal([await running.ended, running.stderr], [0, ""]);
  await closed;
  return messages();
}

portTest("--midi-port gets a script's notes, and needs no sound device", async () => {
  const source =
    "import smnp.audio.midi; midi({ bpm -> 1200, instrument -> 5 }, [@c, @c]); midi({ bpm -> 1200 }, [@e]);";
  assert.is(
    (await sent("a.mus", source, ["--midi-port", "port"])).join(" "),
    "c005 903c7f 803c00 903c7f 803c00 c000 90407f 804000",
  );
});

portTest("a script sends a track, a controller and the clock, and a cut ends its notes", async () => {
  const source = `setbpm(600, 1); midi_connect("port", "daw"); midi_clock_send(true); midi_delay(5);
    let t = MidiTrack(1).output("daw", 2); t << [C4].slow(9); t.cc(74) << [0 0 1 1]; PLAY;`;
  const messages = await sent("a.non", source, ["--cycles", "2"]);
  assert.is(messages.filter((message) => message === "f8").length, 48);
  assert.is(
    messages.filter((message) => message !== "f8").join(" "),
    "fa b14a00 913c64 b14a7f b14a00 b14a7f 813c00 fc",
  );
});

slow(portTest)("a built module sends too, and one that has been moved says what it needs", async () => {
  const cwd = withFifo({ "a.mus": "import smnp.audio.midi; midi({ bpm -> 1200 }, [@c]);" });
  succeeded(smnp(["build", "a.mus", "-o", "a.mjs"], { cwd }));
  const running = start(["a.mjs", "--midi-port", "port"], { cwd });
  assert.match((await readFile(join(cwd, "port"))).toString("hex"), "903c7f803c00");
  assert.equal([await running.ended, running.stderr], [0, ""]);
  const moved = { cwd, env: withoutPackages(["@julusian/midi"]) };
  failed(node(["a.mjs", "--midi-port", "Through"], moved), "npm install @julusian/midi");
});

portTest("no note hangs when the program is interrupted or killed", async () => {
  for (const signal of ["SIGINT", "SIGKILL"]) {
    const { running, closed, messages } = playing("a.non", "MidiTrack(1) << [C4].slow(99); PLAY;", [
      "--midi-port",
      "port",
    ]);
    await until(() => messages().length > 0);
    running.child.kill(signal);
    await closed;
    assert.equal(messages(), ["903c64", "803c00"]);
  }
});

slow(portTest)("a swap keeps the port open, beside audio tracks, and a lost port gives one warning", async () => {
  const piece = (note) => `use "std/instruments" { Synth }; setbpm(960);
    AudioTrack().load_instrument(Synth()) << [C3]; MidiTrack(1) << [${note}].legato(1.5); PLAY;`;
  const { cwd, reader, running, messages } = playing("a.non", piece("C4"), ["--watch", "--midi-port", "port"]);
  await until(() => messages().includes("903c64"));
  writeFileSync(join(cwd, "a.non"), piece("D4"));
  await until(() => messages().filter((message) => message === "903e64").length > 2);
  assert.is(
    messages().findLast((message) => message.includes("3c")),
    "803c00",
  );
  reader.destroy();
  await until(() => running.stderr.includes("takes no notes"));
  assert.is(running.child.exitCode, null);
  running.child.kill();
  await running.ended;
  assert.is(running.stderr.match(/takes no notes/g).length, 1);
});

slow(testWith("mkfifo", "fluidsynth", FONT))("FluidSynth sounds what comes through a FIFO", async () => {
  const cwd = withFifo({ "a.non": "setbpm(480); MidiTrack(1) << [A4 E5]; PLAY;" });
  const options = "-m oss -o midi.oss.device=port -a file -o audio.file.name=a.raw -o audio.file.type=raw".split(" ");
  const synthesiser = spawn("sh", ["-c", 'exec 3<>port; exec fluidsynth "$@"', "sh", ...options, FONT], { cwd });
  const heard = join(cwd, "a.raw");
  await until(() => existsSync(heard) && statSync(heard).size > 0);
  assert.is(await start([CLI, "a.non", "--midi-port", "port", "--cycles", "2"], { cwd }).ended, 0);
  synthesiser.stdin.end("quit\n");
  await new Promise((resolve) => synthesiser.on("close", resolve));
  assert.ok(peak(pcmFrames(readFileSync(heard))) > 0.005);
});

portTest("a port that gets no notes is warned of", () => {
  const { stderr } = smnp(["-c", "synth(@c:64)", "--midi-port", "port"], { cwd: withFifo({}) });
  assert.match(stderr, "Nothing went to --midi-port");
});

test("a port that is not there is named, and a file gets controllers and opens no port", () => {
  const cwd = folderWith({ "notes.txt": "mine" });
  failed(smnp(["-c", "1", "--midi-port", "notes.txt"], { cwd }), 'no MIDI port called "notes.txt"');
  const result = non('PRINT midi_connect("no such thing"); let t = MidiTrack(1); t.cc(1) << 0.5; t << [C4]; PLAY;', {
    args: ["-o", "a.mid"],
  });
  assert.equal(
    [succeeded(result), result.stderr.match(/^warning.*/gm)],
    ["false\n", ['warning: There is no MIDI port called "no such thing".']],
  );
  assert.is(readMidi(join(result.folder, "a.mid")).tracks.at(-1).controlChanges[1][0].value, 64 / 127);
});

test.run();
