import { spawn } from "node:child_process";
import { existsSync, readFileSync, rmSync, statSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import {
  CLI,
  ENV,
  folderWith,
  node,
  run,
  script,
  slow,
  smnp,
  start,
  succeeded,
  testWith,
  until,
} from "../support/command.js";
import {
  alsaFiles,
  heardIn,
  onlyPrograms,
  realTimePlayer,
  soundingFrames,
  testEachPlayer,
  withoutPackages,
} from "../support/devices.js";
import { readWav } from "../support/sound.js";

const TUNE = "synth(@c:8, @e:8) bpm = 120 pause(16) 3 ^ synth([@g:16], [@c5:16])";

function expectedBytes(source, channels = "2") {
  const { folder } = script(source, { args: ["--wav", "out.wav", "--channels", channels] });
  return readFileSync(join(folder, "out.wav")).subarray(44);
}

function builtTune() {
  const cwd = folderWith({ "tune.mus": TUNE });
  succeeded(smnp(["build", "tune.mus"], { cwd }));
  return cwd;
}

slow(testEachPlayer)("the samples of --wav are played, from the command and from a built module", (device, name) => {
  const [cwd, expected] = [builtTune(), expectedBytes(TUNE)];
  for (const args of [[CLI, "tune.mus"], ["tune.js"]]) {
    const { played, env } = device();
    const result = node(args, { cwd, env });
    assert.equal([succeeded(result), result.stderr], ["", ""]);
    if (name === "speaker") assert.ok(readFileSync(played).equals(expected));
    else assert.ok(Buffer.from(heardIn(played).buffer).equals(Buffer.from(soundingFrames(expected).buffer)));
  }
});

slow(testWith("pulseaudio"))("through PulseAudio, the prebuilt player loses neither start nor ending", async () => {
  const [socket, monitor] = ["socket", "monitor"].map((name) => join(folderWith(), name));
  const format = "rate=44100 channels=2 format=s16le";
  const modules = [
    `module-null-sink sink_name=card norewinds=1 ${format}`,
    `module-native-protocol-unix auth-anonymous=1 socket=${socket}`,
    `module-simple-protocol-unix record=1 playback=0 source=card.monitor socket=${monitor} ${format}`,
  ];
  const args = ["-n", "--use-pid-file=no", "--exit-idle-time=-1", ...modules.map((module) => `--load=${module}`)];
  const server = spawn("pulseaudio", args, { env: ENV, stdio: "ignore" });
  try {
    await until(() => existsSync(monitor), "PulseAudio");
    const recorded = [];
    connect(monitor).on("data", (bytes) => recorded.push(bytes));
    await until(() => recorded.length > 0, "the recording");
    const expected = soundingFrames(expectedBytes(TUNE));
    const env = { PULSE_SERVER: `unix:${socket}`, PATH: onlyPrograms({}), ...withoutPackages(["speaker"]) };
    const running = start([CLI, "-c", TUNE], { env });
    assert.equal([await running.ended, running.stderr], [0, ""]);
    const heard = () => soundingFrames(Buffer.concat(recorded));
    await until(() => heard().length >= expected.length, "the ending");
    assert.ok(Buffer.from(heard().buffer).equals(Buffer.from(expected.buffer)));
  } finally {
    server.kill();
  }
});

for (const player of ["aplay", "sox"]) {
  slow(testWith(player))(`without those packages, ${player} plays them`, () => {
    const [cwd, { played, env }, expected] = [builtTune(), alsaFiles(), expectedBytes(TUNE)];
    rmSync(join(cwd, "smnp-runtime/node_modules"), { recursive: true, force: true });
    const result = node(["tune.js"], {
      cwd,
      env: { ...env, AUDIODRIVER: "alsa", PATH: onlyPrograms({ [player]: true }) },
    });
    assert.equal([succeeded(result), result.stderr], ["", ""]);
    assert.ok(readFileSync(played).subarray(0, expected.length).equals(expected));
  });
}

slow(test)("calls follow without a gap, text waits for its music, and the ending is heard", async () => {
  const source = '8 ^ synth(@c:8) println("second half") 4 ^ synth(@g:8)';
  const player = realTimePlayer();
  const running = start([CLI, "-c", source], { env: player.env });
  let printedAt;
  running.child.stdout.once("data", () => (printedAt = Date.now()));
  assert.is(await running.ended, 0);
  const { gaps, start: startedAt } = player.log();
  assert.is(gaps, 0);
  assert.ok(readFileSync(player.played).equals(expectedBytes(source)));
  // Unheld, it would come a whole lead of 0.4 s early.
  assert.ok(printedAt - startedAt > 1800, `printed after ${printedAt - startedAt} ms`);
});

for (const source of ["metronome()", "function again() { synth(@c) again() } again()"])
  test(`Ctrl-C ends the player of ${source} too`, async () => {
    const player = realTimePlayer();
    const running = start([CLI, "-c", source], { env: player.env });
    await until(player.pid);
    running.child.kill("SIGINT");
    assert.is(await running.ended, "SIGINT");
    const status = `/proc/${player.pid()}/status`;
    await until(() => !existsSync(status) || /zombie/.test(readFileSync(status, "utf8")));
    assert.throws(player.log, /ENOENT/, "it was stopped, and did not play on to its end");
  });

slow(test)("a player that dies midway is reported, and the program goes on", () => {
  const result = script('synth(@c:1, @d:2) println("done")', { env: realTimePlayer({ diesAfter: 1.5 }).env });
  assert.is(succeeded(result), "done\n");
  assert.match(result.stderr, "stopped in the middle of the music (aplay: ended with exit code 3)");
});

slow(test)("a player that crashes as it closes does not make the ending sound twice", () => {
  const aplay = `process.stdin.resume();
    process.stdin.on("end", () => setTimeout(() => process.kill(process.pid, "SIGILL"), 600));`;
  const result = script("synth(@c:2)", { env: { PATH: onlyPrograms({ aplay }) } });
  assert.equal([result.status, result.stderr], [0, ""]);
});

slow(test)("with no device, one line names the cause and a file that has all the sound", () => {
  const source = `synth(4 ^ @a:1) ${TUNE}`;
  const { stderr } = script(source);
  const [, file] = /^warning: No sound device works \(.+\).* goes to (.+)\n$/.exec(stderr);
  assert.ok(readFileSync(file).subarray(44).equals(expectedBytes(source, "1")));
});

slow(test)("a player that is slow to find no device is not said to have stopped", () => {
  const aplay = 'setTimeout(() => { console.error("audio open error"); process.exit(1); }, 700);';
  const { stderr } = script("synth(@c:1, @d:1)", { env: { PATH: onlyPrograms({ aplay }) } });
  assert.match(stderr, /^warning: No sound device works .*\n$/);
});

slow(test)("a player that takes only files gets each piece", () => {
  const played = join(folderWith(), "played");
  const append = `const fs = require("node:fs"); fs.appendFileSync(${JSON.stringify(played)}, fs.readFileSync(process.argv[2]).subarray(44))`;
  const source = "synth(@c:8) synth(@e:8)";
  assert.is(script(source, { env: { PATH: onlyPrograms({ "pw-play": append }) } }).stderr, "");
  assert.ok(readFileSync(played).subarray(-88200).equals(expectedBytes(source)));
});

slow(test)("the file in place of a device holds ten minutes at most", () => {
  const result = script('400 ^ synth(@c:1) println("done")');
  assert.is(succeeded(result), "done\n");
  assert.is(statSync(/goes to (.+)/.exec(result.stderr)[1]).size, 44 + 2 * 600 * 44100);
});

slow(test)("an endless metronome ends when that file is full", () => {
  assert.match(succeeded(script("metronome(120, 4, true)")), /\n30[01]\n$/);
});

test("a sleep alone opens no device", () => {
  assert.is(script("bpm = 6000 pause(4)").stderr, "");
});

slow(testWith("script"))("a long render shows progress on a terminal only", () => {
  const cwd = folderWith({ "long.mus": 'synth(1500 as n ^ Note("c", mod(n, 7), 1, false), 1500 ^ @e:1)' });
  const command = `"${process.execPath}" "${CLI}" long.mus --wav /dev/null`;
  assert.match(succeeded(run("script", ["-qec", command, "/dev/null"], { cwd })), /Rendered \d+:\d\d of 50:00/);
  const piped = smnp(["long.mus", "--wav", "out.wav", "--duration", "900"], { cwd });
  assert.equal([piped.stderr, readWav(join(cwd, "out.wav")).length], ["", 900 * 44100]);
});

slow(testEachPlayer)("doctor finds the package that plays, and no other", (device, name) => {
  const report = succeeded(smnp(["doctor"], { env: device().env }));
  assert.equal(report.match(/(?<=yes +)\S*speaker$/gm), [name]);
});

slow(testWith("aplay"))("doctor says what works, and how to get the rest", () => {
  assert.match(succeeded(smnp(["doctor"], { env: alsaFiles().env })), /yes +aplay[^]*yes +arecord[^]*yes +MP3/);
  assert.match(
    succeeded(smnp(["doctor"], { env: { PATH: onlyPrograms({}) } })),
    /no +aplay: not installed[^]*alsa-utils/,
  );
});

test.run();
