// Real files of every format, damaged and cut, go through the real decoders.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { audioFrom } from "../../runtime/codecs/reading.ts";
import { soundPiece } from "../../runtime/audio/resampling.ts";
import { decodeAudio } from "../../runtime/hosts/node/sound/decoders.ts";
import { folderWith, run, slow, succeeded, testWith } from "../support/command.js";
import { forSeeds } from "../support/random.js";

const OUTPUTS = {
  "16.wav": "pcm_s16le",
  "24.w64": "pcm_s24le",
  "float.wav": "pcm_f32le",
  "law.wav": "pcm_alaw",
  "ms.wav": "adpcm_ms",
  "ima.wav": "adpcm_ima_wav",
  "mp3.wav": "libmp3lame",
  "16.aiff": "pcm_s16be",
  "float.aiff": "pcm_f64be",
  "a.flac": "flac",
  "flac.ogg": "flac",
  "a.ogg": "libvorbis",
  "a.opus": "libopus",
  "a.mp3": "libmp3lame",
  "a.mp2": "mp2",
};

function realFiles() {
  const cwd = folderWith();
  const outputs = Object.entries(OUTPUTS).flatMap(([name, codec]) => ["-bitexact", "-c:a", codec, name]);
  succeeded(
    run("ffmpeg", ["-f", "lavfi", "-i", "aevalsrc=sin(2000*t)/2|sin(3000*t)/2:d=0.25:s=16000", ...outputs], { cwd }),
  );
  return Object.keys(OUTPUTS).map((name) => readFileSync(join(cwd, name)));
}

function damaged(file, files, { below, pick }) {
  let bytes = Buffer.from(file);
  for (let edits = 1 + below(4); edits > 0 && bytes.length > 0; edits--) {
    // Most that matters is in the headers.
    const at = below(Math.min(bytes.length, pick([64, 200, 4000, Infinity])));
    const end = Math.min(bytes.length, at + pick([1, 1, 2, 4, 100]));
    bytes = pick([
      () => bytes.fill(below(256), at, at + 1),
      () => bytes.fill(pick([0, 0x7f, 0xff, below(256)]), at, end),
      () => bytes.fill(bytes[at] ^ (1 << below(8)), at, at + 1),
      () => bytes.subarray(0, below(bytes.length)),
      () => Buffer.concat([bytes.subarray(0, at), bytes.subarray(end)]),
      () => Buffer.concat([bytes.subarray(0, pick([at, Infinity])), pick(files).subarray(pick([0, at]))]),
    ])();
  }
  return bytes;
}

slow(testWith("ffmpeg"))("a damaged file gives a message that names it, or sound that can be played", async () => {
  const files = realFiles();
  let [all, played] = [0, 0];
  await forSeeds(200, (random) => {
    let sound;
    all++;
    try {
      sound = audioFrom("take", damaged(random.pick(files), files, random), { decodeAudio, warn() {} });
    } catch (error) {
      assert.match(error.diagnostics?.[0].message ?? "", '"take"', error.stack);
      return assert.not.match(error.diagnostics[0].hint ?? "", "does not get any further");
    }
    played++;
    const [mid, side] = [new Float32Array(128), new Float32Array(128)];
    soundPiece(sound).renderer()(mid, side);
    for (const frames of [sound.samples, sound.side ?? [], mid, side]) assert.ok(frames.every(Number.isFinite));
  });
  assert.ok(played > all / 4, `only ${played} of ${all} played`);
});

test.run();
