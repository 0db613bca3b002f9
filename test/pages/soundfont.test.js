import { statSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { browserTest, bundled, heardFrames, playedToEnd } from "../support/browser.js";
import { failed, folderWith, slow, smnp, succeeded, testWith } from "../support/command.js";
import { assertClose, FONT, readWav } from "../support/sound.js";

const args = ["--soundfont", FONT];

if (testWith(FONT) === test) {
  slow(browserTest)("a page carries only the instruments that it uses, and sounds as in Node", async (open) => {
    const { cwd, file } = bundled("midi({ instrument -> 73 }, [@a:8, @c5:8])", { args });
    assert.ok(statSync(file).size < statSync(FONT).size / 4);
    const page = await open(file);
    await playedToEnd(page);
    succeeded(smnp(["song.mus", "--wav", "node.wav", ...args], { cwd }));
    assertClose(await heardFrames(page), readWav(join(cwd, "node.wav")), 1e-4);
  });
}

slow(testWith(FONT))("a font is left out if no note needs it, and is whole if the script asks", () => {
  assert.match(bundled("synth(@a)", { args }).stderr, "is left out of the page");
  const { file, stderr } = bundled("read() midi([@a])", { args });
  assert.match(stderr, "All of");
  assert.ok(statSync(file).size > statSync(FONT).size);
});

test("a file that is no SoundFont is refused", () => {
  const cwd = folderWith({ "a.mus": "midi([@a])", "a.sf2": "words" });
  failed(smnp(["bundle", "a.mus", "--soundfont", "a.sf2"], { cwd }), '"a.sf2" is not a SoundFont');
});

test.run();
