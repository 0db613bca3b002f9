import { pathToFileURL } from "node:url";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { bundled } from "../support/browser.js";
import { testWith, until } from "../support/command.js";
import { checkDecoding } from "../support/decoding.js";
import { FIREFOX_NEEDS, withFirefox } from "../support/firefox.js";
import { playGame, withGame } from "../support/game.js";

const SOURCE = `function depth(n) { if (n == 0) { return 0; } return 1 + depth(n - 1); }
println(depth(1000));
synth(@c:16, @e:16);
depth(1000000);`;

/** Writes down what the page plays and what it fails to catch, and stands in for Safari's audio session. */
function watchPage() {
  window.faults = [];
  window.frameCount = 0;
  navigator.audioSession = { type: "auto" };
  addEventListener("unhandledrejection", ({ reason }) => window.faults.push(String(reason)));
  addEventListener("error", ({ message }) => window.faults.push(message));
  // The real getter deadlocks only now and then, so each use of it counts as a fault.
  Object.defineProperty(AudioContext.prototype, "outputLatency", {
    get: () => void window.faults.push("outputLatency"),
  });
  const { start } = AudioBufferSourceNode.prototype;
  AudioBufferSourceNode.prototype.start = function (time) {
    window.frameCount += this.buffer.length;
    start.call(this, time);
  };
}

const firefoxTest = testWith(...FIREFOX_NEEDS);

firefoxTest("a page plays, locates a stack overflow, and leaves no listener", () =>
  withFirefox(async (page) => {
    await page.goto(pathToFileURL(bundled(SOURCE).file).href);
    await page.evaluate(watchPage);
    await page.locator("button::-p-text(Play)").click();
    const textOf = (role) => page.$eval(`[role=${role}]`, ({ textContent }) => textContent);
    await until(async () => (await textOf("status")) === "Ended with an error", "the page's error");
    assert.match(await textOf("log"), /^1000\n.*too deeply.*song\.mus:1:58.*Firefox holds/s);
    await page.click("h1");
    await page.keyboard.press("a");
    const seen = await page.evaluate(() => [window.frameCount, navigator.audioSession.type, window.faults]);
    assert.equal(seen, [2 * 5513, "playback", []]);
  }),
);

firefoxTest("the game can be played to its end", () =>
  withGame((address) => withFirefox((page) => page.goto(address).then(() => playGame(page)))),
);

firefoxTest("compressed samples decode to our frames", () =>
  withFirefox((page) => checkDecoding((address) => page.goto(address).then(() => page))),
);

test.run();
