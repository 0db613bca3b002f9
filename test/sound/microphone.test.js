import { test } from "uvu";
import * as assert from "uvu/assert";
import { failed, folderWith, node, printed, script, slow, smnp, succeeded, testWith } from "../support/command.js";
import { alsaFiles, onlyPrograms } from "../support/devices.js";
import { sine, wavBytes } from "../support/sound.js";

const phrase = (level, rate) => [...sine(0, 0.5, 0, rate), ...sine(330, 1, level, rate), ...sine(0, 1, 0, rate)];
const recorded = (frames, rate) => ({
  files: { "take.wav": wavBytes(frames, rate) },
  args: ["--mic-input", "take.wav"],
});

slow(testWith("arecord"))("wait() hears a real recorder, also in a built module", () => {
  const { env } = alsaFiles(phrase(0.8));
  const cwd = folderWith({ "a.mus": 'wait() println("heard") wait(150, 50) println("again")' });
  assert.is(succeeded(smnp(["a.mus"], { cwd, env })), "heard\nagain\n");
  succeeded(smnp(["build", "a.mus"], { cwd }));
  assert.is(succeeded(node(["a.js"], { cwd, env })), "heard\nagain\n");
});

testWith("arecord")("--mic shows the level on the scale of wait(), and the pitch", () => {
  const output = succeeded(smnp(["-m", "--duration", "1"], { env: alsaFiles(sine(441, 2, 0.5)).env }));
  assert.match(output, /^(\rMic level: 0 +A4 \+4 cents +){2}(\rMic level: 35[23] +A4 \+4 cents +){3}\n$/);
});

testWith("arecord")("with no device, the error is at the call", () => {
  failed(script("\nwait()"), "main.mus:2:1", "arecord", "--mic-input");
});

test("with no recorder, the error says what to install", () => {
  failed(script("wait()", { env: { PATH: onlyPrograms({}) } }), "main.mus:1:1", "not installed", "alsa-utils");
});

test("--mic-input goes on where the last wait stopped, and its end is an error", () => {
  const result = script("3 as n ^ { wait() println(n) }", recorded([...phrase(0.8, 8000), ...phrase(0.8, 8000)], 8000));
  assert.is(result.stdout, "0\n1\n");
  failed(result, "main.mus:1:12", "has ended");
});

test("a recording that is too quiet says how loud it was", () => {
  failed(script("wait()", recorded(phrase(0.2))), "rose to 14", "above 300");
});

test("a recording may end with the singing", () => {
  assert.is(printed("wait() print(1)", recorded(sine(330, 1, 0.8))), "1");
});

test.run();
