import { join } from "node:path";
import { test } from "uvu";
import { browserTest, bundled, heardFrames, playedToEnd } from "../support/browser.js";
import { slow, smnp, succeeded } from "../support/command.js";
import { assertClose, readStereo } from "../support/sound.js";
import { USE } from "../support/tracks.js";

slow(browserTest)("a page plays both channels of a mix as Node renders them, to the end of its tail", async (open) => {
  const source = `${USE} setbpm(480); let f = Lowpass(Sine(3).range(200, 4000), 4);
    AudioTrack().load_instrument(Synth()).load_effects(#[f, Reverb(0.1)]).volume(18).pan(Saw2()) << [C3 [E3, G3]]; PLAY;`;
  const args = ["--cycles", "1", "--tail"];
  const { cwd, file } = bundled(source, { name: "song.non", args });
  const page = await open(file);
  await playedToEnd(page);
  succeeded(smnp(["song.non", "-o", "a.wav", ...args], { cwd }));
  const [left, right] = readStereo(join(cwd, "a.wav"));
  assertClose(await heardFrames(page), left, 1e-4);
  assertClose(await heardFrames(page, "right"), right, 1e-4);
});

test.run();
