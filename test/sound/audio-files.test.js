import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { audioFrom } from "../../runtime/codecs/reading.ts";
import { decodeAudio } from "../../runtime/hosts/node/sound/decoders.ts";
import { failed, folderWith, node, run, slow, smnp, succeeded, testWith } from "../support/command.js";
import { script } from "../support/quick.js";
import { assertClose, peak, readWav, sine, strength, wavBytes } from "../support/sound.js";

const SOURCE = 's = Sound("take.bin") print(s.file, " ", s.fs) s.play()';
const played = (bytes) => script(SOURCE, { files: { "take.bin": bytes }, args: ["--wav", "out.wav"] });

/** One second, with 440 Hz on the left and 660 Hz on the right. `command` lacks only its files. */
function encoded(command) {
  const [program, ...args] = command.split(" ");
  const cwd = folderWith({ "l.wav": wavBytes(sine(440, 1)), "r.wav": wavBytes(sine(660, 1)) });
  const inputs =
    program === "sox" ? ["-R", "-M", "l.wav", "r.wav"] : ["-i", "l.wav", "-i", "r.wav", "-filter_complex", "amerge"];
  succeeded(run(program, [...inputs, ...args, "out"], { cwd }));
  return readFileSync(join(cwd, "out"));
}

function read(bytes, path = "take") {
  const warnings = [];
  const sound = audioFrom(path, bytes, { decodeAudio, warn: ({ code }) => warnings.push(code) });
  return { ...sound, seconds: sound.samples.length / sound.rate, warnings };
}

const level = (frames, hertz, rate) => strength(frames.slice(0, rate / 2), (hertz * 44100) / rate);

const MP3 = "ffmpeg -f mp3";
const OPUS = "ffmpeg -c:a libopus -f ogg";

for (const [command, slack = 0] of [
  ["ffmpeg -c:a pcm_u8 -ar 8000 -f wav"],
  ["ffmpeg -c:a pcm_s24le -ar 96000 -f wav"],
  ["ffmpeg -c:a pcm_s64le -f wav"],
  ["ffmpeg -c:a pcm_f64le -rf64 always -f wav"],
  ["ffmpeg -c:a pcm_f32le -f w64"],
  ["ffmpeg -c:a adpcm_ms -f wav", 0.05],
  ["ffmpeg -c:a libmp3lame -f wav", 0.06],
  ["sox -B -b 24 -t wav"],
  ["sox -e a-law -t wav"],
  ["sox -e ima-adpcm -t wav", 0.05],
  ["sox -b 8 -t aiff"],
  ["sox -b 24 -r 22050 -t aiff"],
  ["ffmpeg -c:a pcm_s16le -f aiff"],
  ["ffmpeg -c:a pcm_f32be -f aiff"],
  ["ffmpeg -ar 48000 -f flac"],
  ["ffmpeg -c:a flac -f ogg"],
  ["ffmpeg -c:a libvorbis -ar 32000 -f ogg"],
  [OPUS],
  [MP3],
  ["ffmpeg -ar 22050 -q:a 4 -f mp3"],
  ["ffmpeg -f mp2", 0.05],
]) {
  testWith("ffmpeg", "sox")(`what "${command}" writes keeps its length and sides, and plays if cut`, () => {
    const bytes = encoded(command);
    const { samples, side, rate, seconds, warnings } = read(bytes);
    assertClose([seconds], [1], slack);
    assert.equal(warnings, []);
    const left = samples.map((sample, frame) => sample + side[frame]);
    assertClose([level(left, 440, rate), level(left, 660, rate), level(samples, 660, rate)], [0.5, 0, 0.25], 0.06);
    const cut = read(bytes.subarray(0, Math.floor(bytes.length * 0.8) | 1));
    assert.equal(cut.warnings, ["part-of-audio"]);
    assert.ok(cut.seconds > 0.3 && cut.seconds < 0.95, `${cut.seconds} s`);
    assert.throws(() => read(bytes.subarray(0, 30)), /"take"/);
  });
}

testWith("ffmpeg")("a script plays a file at its pitch, and is told if it is cut", () => {
  const bytes = encoded(OPUS);
  const result = played(bytes);
  assert.is(succeeded(result), "take.bin 48000");
  assert.match(played(bytes.subarray(0, -500)).stderr, /"take.bin" is cut short or damaged, so only the 0\.9/);
});

testWith("ffmpeg")("an MP3 is found among tags and junk, and joined files play in turn", () => {
  const [mp3, opus] = [encoded(MP3), encoded(OPUS)];
  const tag = Buffer.from("ID3\x03\0\0\0\0\0\x04\xff\xfb\x90\0", "latin1");
  const secondsOf = (...parts) => read(Buffer.concat(parts)).seconds;
  assert.is(secondsOf(tag, tag, Buffer.from("junk"), mp3, Buffer.from("TAG".padEnd(128))), 1);
  assertClose([secondsOf(mp3.subarray(1000))], [1], 0.06);
  assert.equal([secondsOf(mp3, mp3), secondsOf(opus, opus)], [2, 2]);
});

slow(testWith("ffmpeg"))("another format is refused, with a command that converts it", () => {
  for (const [command, format] of [
    ["ffmpeg -f ipod", "not an audio file"],
    ["ffmpeg -f adts", "not an audio file"],
    ["ffmpeg -c:a libmp3lame -f matroska", "not an audio file"],
    ["ffmpeg -c:a adpcm_yamaha -f wav", "WAV with Yamaha ADPCM"],
  ])
    assert.throws(() => read(encoded(command)), new RegExp(format));
  const name = "-it's $(a) `b`.caf";
  const cwd = folderWith({ [name]: encoded("ffmpeg -f caf") });
  const { stderr } = smnp(["-c", `Sound("${name}")`], { cwd });
  succeeded(run("sh", ["-c", /(ffmpeg -i .*)/.exec(stderr)[1]], { cwd }));
  assert.is(read(readFileSync(join(cwd, name.replace("caf", "wav")))).seconds, 1);
});

slow(testWith("ffmpeg"))("a file that says it is too long is not decoded, and one that hides it is given up on", () => {
  const refuses = (bytes) =>
    assert.throws(() => audioFrom("take", bytes, { decodeAudio: assert.unreachable }), /"take" is over the limit/);
  const [flac, opus, mp3] = ["ffmpeg -f flac", OPUS, "ffmpeg -ar 8000 -b:a 8k -write_xing 0 -f mp3"].map(encoded);
  refuses(Buffer.from(flac).fill(0x7f, 22, 23));
  const lastPage = opus.lastIndexOf("OggS");
  refuses(Buffer.from(opus).fill(1, lastPage + 10, lastPage + 11));
  refuses(Buffer.concat(Array(8000).fill(mp3.subarray(mp3.indexOf(0xff)))));
  assert.throws(() => read(Buffer.concat(Array(1001).fill(opus))), /1,000 joined files/);

  const decoded = (frames, samples) => decodeAudio({ format: "FLAC", input: flac }, { frames, samples });
  assert.is(decoded(44100, 88200).channelData[1].length, 44100);
  assert.equal([decoded(44099, 88200), decoded(44100, 88199)], [undefined, undefined]);
});

testWith("ffmpeg")("ADPCM whose blocks claim more frames than they can hold is damaged", () => {
  assert.throws(() => read(encoded("ffmpeg -c:a adpcm_ms -f wav").fill(0xff, 38, 40)), /damaged/);
});

testWith("ffmpeg")("FLAC is whole with a tag at its end, or with a picture that looks like a frame", () => {
  const flac = encoded("ffmpeg -f flac");
  const frame = flac.subarray(flac.indexOf(Buffer.of(0xff, 0xf8), 42)).subarray(0, 40);
  const picture = Buffer.concat([Buffer.of(6, 0, 0, frame.length), frame]);
  for (const parts of [
    [flac, Buffer.from("TAG".padEnd(128))],
    [flac.subarray(0, 42), picture, flac.subarray(42)],
  ]) {
    const { seconds, warnings } = read(Buffer.concat(parts));
    assert.equal([seconds, warnings], [1, []]);
  }
});

test("Opus that ends within its first packet is damaged", () => {
  const page = Buffer.from(`${"OggS\0\x02".padEnd(26, "\0")}\x01\xff${"OpusHead".padEnd(255, "\x01")}`, "latin1");
  assert.throws(() => read(page), /"take" is cut short or damaged/);
});

test("8-bit samples are even about silence, and equal channels have no side", () => {
  const bytes = Buffer.concat([wavBytes([0, 0, 0]).subarray(0, 44), Buffer.of(64, 64, 128, 128, 192, 192)]);
  bytes.writeUInt16LE(2, 22);
  bytes.writeUInt16LE(8, 34);
  const { samples, side } = read(bytes);
  assert.equal([[...samples], side], [[-0.5, 0, 0.5], undefined]);
});

slow(testWith("ffmpeg"))("a built module has its decoders with it", () => {
  const cwd = folderWith({ "a.mus": SOURCE, "take.bin": encoded("ffmpeg -ar 8000 -f flac") });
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
