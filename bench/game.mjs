// How long a page's sound takes to follow a call, on the audio clock: from `currentTime` to the frame that has changed.
import { chromium } from "playwright-core";
import { which } from "../test/support/command.js";
import { withFirefox } from "../test/support/firefox.js";
import { withTones } from "../test/support/game.js";
import { median, report } from "./measuring.mjs";

/** Runs in the page. */
async function measure() {
  const { audio, beep, capture, drone, heard } = window;
  const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
  const clip = await capture(beep);
  await clip.play().ended;
  const delays = {};
  async function time(name, act, isSilenced) {
    const start = Math.round(window.context.currentTime * 44100);
    act();
    await pause(400);
    const frames = heard.subarray(start, window.heardFrames);
    const isLoud = (level) => Math.abs(level) > 0.005;
    (delays[name] ??= []).push((isSilenced ? frames.findLastIndex(isLoud) : frames.findIndex(isLoud)) / 44.1);
  }
  async function silencing(name, act, undo) {
    drone.start();
    await pause(300);
    await time(name, act, true);
    audio.stop();
    undo?.();
    await pause(50);
  }
  for (let round = 0; round < 3; round++) {
    await time("a clip", () => clip.play());
    await time("audio.stop()", audio.stop, true);
    await time("a .mus call", () => beep());
    audio.stop();
    await silencing(
      "audio.volume",
      () => (audio.volume = 0),
      () => (audio.volume = 1),
    );
    await silencing("STOP", drone.stop);
    await silencing(
      "a track's volume",
      () => drone.fade(-100),
      () => drone.fade(0),
    );
    await silencing(
      "a track's pan",
      () => drone.pan(1),
      () => drone.pan(0),
    );
  }
  drone.start();
  await pause(300);
  const start = window.heardFrames;
  for (let round = 0; round < 3; round++) {
    for (const end = performance.now() + 600; performance.now() < end;);
    await pause(100);
  }
  const periods = Array.from({ length: (window.heardFrames - start) / 220 }, (_, index) => start + 220 * index);
  return { delays, gaps: periods.filter((end) => window.level(0, 0.005, end) < 0.01).length * 5 };
}

async function withChromium(act) {
  const browser = await chromium.launch({
    executablePath: which("chromium"),
    args: ["--disable-background-networking"],
  });
  return await act(await browser.newPage()).finally(() => browser.close());
}

export async function game() {
  await withTones(async (address) => {
    for (const [name, withBrowser] of Object.entries({ Chromium: withChromium, Firefox: withFirefox })) {
      const { delays, gaps } = await withBrowser(async (page) => {
        await page.goto(address);
        await page.click("#start");
        return await page.evaluate(measure);
      });
      console.log(`Milliseconds until it is heard, in ${name}`);
      for (const [what, all] of Object.entries(delays))
        report(what, median(all).toFixed(0), `at most ${Math.max(...all).toFixed(0)}`);
      report("gaps, with 600 of 700 ms busy", String(gaps));
    }
  });
}
