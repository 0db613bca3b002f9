import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { scoreOfMidi } from "../../runtime/score/midi-reading.ts";
import { midiFile } from "../../runtime/score/midi-writing.ts";
import { eventsOf } from "../../runtime/score/score.ts";
import { folderWith, slow, smnp, succeeded, testWith } from "../support/command.js";
import { FONT, readWav, strength } from "../support/sound.js";

const bytes = (hex) => Buffer.from(hex.replaceAll(" ", ""), "hex");

function smf(events, division = "0060") {
  const track = bytes(events);
  const size = track.length.toString(16).padStart(8, "0");
  return Buffer.concat([bytes(`4d546864 00000006 0000 0001 ${division} 4d54726b ${size}`), track]);
}

const NOTE = "00904564 60804500";
const END = "00ff2f00";
const eventsIn = (file) => eventsOf(scoreOfMidi(file).score);
const notesIn = (file) => eventsIn(file).flatMap(({ key, length }) => (key ? [key, Number(length.toFixed(6))] : []));

test("what the standard allows is read", () => {
  for (const events of [
    `00ff0000 ${NOTE} ${END}`,
    `00ff5104 07a12000 00ff5805 0402180800 00ff2102 0000 ${NOTE} ${END}`,
    `00904564 00ff0100 604500 ${END}`,
    `00f8 00f20000 00f701fa ${NOTE} ${END} 00904564 7f`,
    `00f703904564 60804500`,
  ])
    assert.equal(notesIn(smf(events)), [69, 0.5], events);
  assert.equal(notesIn(smf(NOTE + END, "e320")), [69, 0.1001]);
});

test("a RIFF wrapper is opened", () => {
  const inner = smf(NOTE + END);
  const wrapper = Buffer.from(`RIFF\0\0\0\0RMIDnote\x01\0\0\0a\0data${String.fromCharCode(inner.length)}\0\0\0`);
  assert.equal(notesIn(Buffer.concat([wrapper, inner])), [69, 0.5]);
});

test("system-exclusive packets are joined, and are exported with aftertouch", () => {
  const file = smf(`00f0024110 00f70242f7 00d140 00a14520 ${NOTE} ${END}`);
  const messagesIn = (some) => eventsIn(some).flatMap(({ message }) => (message ? [message] : []));
  const expected = ["f0411042f7", "d140", "a14520"].map((hex) => [...bytes(hex)]);
  assert.equal(messagesIn(file), expected);
  assert.equal(messagesIn(midiFile(scoreOfMidi(file), assert.unreachable)), expected);
});

slow(testWith(FONT))("a system-exclusive message makes a SoundFont's channel a drum part", () => {
  const pianoIn = (events) => {
    const cwd = folderWith({ "a.mid": smf(`${events} 00c000 00903164 60803100 ${END}`) });
    succeeded(smnp(["-c", 'import smnp.audio.midi; midi("a.mid")', "--soundfont", FONT, "--wav", "a.wav"], { cwd }));
    return strength(readWav(join(cwd, "a.wav")).slice(0, 20000), 138.6);
  };
  assert.ok(pianoIn("00f00a4110421240007f0041f7 00f00a411042124011150119f7") < pianoIn("") / 10);
});

test.run();
