import { join } from "node:path";
import { build } from "esbuild";
import { test } from "uvu";
import * as assert from "uvu/assert";
import smnpPlugin from "../../dist/cli/esbuild.js";
import { browserTest, bundled, heardFrames, playedToEnd, press } from "../support/browser.js";
import { folderWith, ROOT, slow, smnp, succeeded } from "../support/command.js";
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

slow(browserTest)("buttons start and stop the patterns of an imported module", async (open) => {
  const cwd = folderWith({
    "beat.non": "setbpm(10); MidiTrack(10) << [hh*64]; fn start() { PLAY; } fn stop() { STOP; }",
    "app.js": `import { start, stop } from "./beat.non";
      for (const [textContent, onclick] of [["Start", () => start()], ["Stop", () => stop()]])
        document.body.append(Object.assign(document.createElement("button"), { textContent, onclick }));`,
  });
  const { outputFiles } = await build({
    entryPoints: [join(cwd, "app.js")],
    bundle: true,
    format: "esm",
    write: false,
    alias: {
      "smnp/runtime": join(ROOT, "dist/modules/runtime/index.js"),
      "smnp/stdlib/non": join(ROOT, "dist/modules/stdlib/non/index.js"),
    },
    plugins: [smnpPlugin()],
  });
  const page = await open(
    join(folderWith({ "a.html": `<body><script type="module">${outputFiles[0].text}</script>` }), "a.html"),
  );
  const blocks = () => page.evaluate(() => window.blocks.length);
  assert.is(await blocks(), 0);
  for (let round = 0; round < 2; round++) {
    const before = await blocks();
    await press(page, "Start");
    await page.waitForFunction((least) => window.blocks.length > least, before + 5);
    await press(page, "Stop");
    // The cycle has 24 seconds to go, and yet the last block fades to nothing.
    await page.waitForFunction(
      () => window.blocks.at(-1).samples.length > 8192 && window.blocks.at(-1).samples.at(-1) === 0,
    );
  }
});

test.run();
