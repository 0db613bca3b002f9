import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { failed, folderWith, node, run, smnp, succeeded, testWith } from "../support/command.js";
import { script } from "../support/quick.js";
import { assertClose, peak, readWav, sine, strength, wavBytes } from "../support/sound.js";

const SOURCE = 's = Sound("take.bin") print(s.file, " ", s.fs) s.play()';
const played = (bytes) => script(SOURCE, { files: { "take.bin": bytes }, args: ["--wav", "out.wav"] });

function encoded(format, codec, rate, channels) {
  const cwd = folderWith({ "in.wav": wavBytes(sine(440, 1, 0.5, rate), rate) });
  const layout = `pan=${channels}c${Array.from({ length: channels }, (_, channel) => `|c${channel}=c0`).join("")}`;
  succeeded(run("ffmpeg", ["-i", "in.wav", "-af", layout, "-c:a", codec, "-f", format, "out"], { cwd }));
  return readFileSync(join(cwd, "out"));
}

for (const [format, codec, rate, channels] of [
  ["wav", "pcm_u8", 8000, 1],
  ["wav", "pcm_s16le", 44100, 2],
  ["wav", "pcm_s24le", 96000, 6],
  ["wav", "pcm_s32le", 48000, 2],
  ["wav", "pcm_f32le", 22050, 3],
  ["wav", "pcm_f64le", 44100, 1],
  ["flac", "flac", 48000, 2],
  ["ogg", "libvorbis", 32000, 2],
  ["mp3", "libmp3lame", 44100, 2],
  ["mp3", "libmp3lame", 22050, 1],
]) {
  testWith("ffmpeg")(
    `${codec} at ${rate} Hz in ${channels} channels keeps pitch and length, and is refused if cut`,
    () => {
      const bytes = encoded(format, codec, rate, channels);
      const result = played(bytes);
      assert.is(succeeded(result), `take.bin ${rate}`);
      const frames = readWav(join(result.folder, "out.wav"));
      assert.is(frames.length, 44100);
      assert.ok(Math.abs(strength(frames, 440) - 0.5) < 0.03);
      for (const length of [30, Math.floor(bytes.length * 0.8)])
        failed(played(bytes.subarray(0, length)), "main.mus:1:5", '"take.bin"');
    },
  );
}

testWith("ffmpeg")("a built module has its decoders with it", () => {
  const cwd = folderWith({ "a.mus": SOURCE, "take.bin": encoded("flac", "flac", 8000, 1) });
  succeeded(smnp(["build", "a.mus"], { cwd }));
  assert.is(succeeded(node(["a.js", "--wav", "out.wav"], { cwd })), "take.bin 8000");
});

test("an extra chunk of odd length is skipped", () => {
  const plain = wavBytes(sine(440, 0.1));
  const result = played(Buffer.concat([plain.subarray(0, 36), Buffer.from("note\x03\0\0\0abc\0"), plain.subarray(36)]));
  assertClose(readWav(join(result.folder, "out.wav")), sine(440, 0.1), 1e-4);
});

test("a WAV whose lengths were never filled in is read to its end", () => {
  const result = played(wavBytes(sine(440, 0.1)).fill(0, 4, 8).fill(0, 40, 44));
  assert.is(readWav(join(result.folder, "out.wav")).length, 4410);
});

test("resampling is clean, and drops what 44,100 Hz cannot hold", () => {
  const middle = (hertz, rate) =>
    readWav(join(played(wavBytes(sine(hertz, 0.1, 0.5, rate), rate)).folder, "out.wav")).slice(200, 4000);
  assertClose(middle(5000, 48000), sine(5000, 0.1).slice(200, 4000), 2e-4);
  assert.ok(peak(middle(30000, 96000)) < 2e-4);
});

test("a file that is missing, empty or not audio is named", () => {
  failed(script(SOURCE), '"take.bin"', "no such file");
  failed(played(""), '"take.bin" is empty');
  failed(played("just some words"), '"take.bin" is not an audio file');
});

test.run();
