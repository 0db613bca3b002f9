// Order and overlap only: the delays are the benchmark's.
import { join } from "node:path";
import { test } from "uvu";
import { browserTest } from "../support/browser.js";
import { node, ROOT, smnp, succeeded } from "../support/command.js";
import { checkDecoding } from "../support/decoding.js";
import { playGame, untilPage, withGame, withTones } from "../support/game.js";

browserTest("the game passes its type check, and can be played to its end", (open) =>
  withGame(async (address, cwd) => {
    succeeded(smnp(["check", ".", "--dts"], { cwd }));
    succeeded(node([join(ROOT, "node_modules/typescript/bin/tsc")], { cwd }));
    await playGame(await open(address));
  }),
);

browserTest("scripts share one copy of a kit, which the browser decodes", checkDecoding);

const tonesTest = (name, check, register = browserTest) =>
  register(name, (open) =>
    withTones(async (address) => {
      const page = await open(address);
      await page.click("#start");
      await check(page);
    }),
  );

tonesTest(
  "a call sounds over the patterns, which follow their faders, STOP and PLAY",
  async (page) => {
    await page.evaluate(() => window.drone.start());
    await untilPage(page, () => window.level(220) > 0.05);
    await page.evaluate(() => void window.beep());
    await untilPage(page, () => window.level(220) > 0.05 && window.level(880) > 0.2);
    await page.evaluate(() => window.drone.pan(1));
    await untilPage(page, () => window.level(0, 1) < 1e-3);
    await page.evaluate(() => window.drone.pan(0));
    await untilPage(page, () => window.level(220) > 0.05);
    // The cycle has most of a minute to go.
    await page.evaluate(() => window.drone.stop());
    await untilPage(page, () => window.level() < 1e-4);
    await page.evaluate(() => window.drone.start());
    await untilPage(page, () => window.level(220) > 0.05);
  },
  browserTest,
);

tonesTest("the sound goes into a graph of another rate, without seams", async (page) => {
  await page.evaluate(() => {
    const context = new AudioContext({ sampleRate: 48000 });
    const half = new GainNode(context, { gain: 0.5 });
    half.connect(context.destination);
    window.audio.connect(half);
    return window.capture(window.beep).then((clip) => void clip.play({ loop: true }));
  });
  await untilPage(page, () => {
    const frames = window.heard.subarray(window.heardFrames - 24000, window.heardFrames);
    // A sine follows from its last two frames.
    const factor = 2 * Math.cos((2 * Math.PI * 880) / 48000);
    const isPure = frames.every(
      (level, at) => at < 2 || Math.abs(level - factor * frames[at - 1] + frames[at - 2]) < 1e-3,
    );
    return isPure && Math.abs(window.level(880, 0.5) - 0.15) < 0.005;
  });
});

test.run();
