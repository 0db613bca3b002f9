import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { bundled } from "../support/browser.js";
import { ENV, folderWith, ROOT, testWith, until, which } from "../support/command.js";

// Playwright drives only a Firefox of its own making.
const PUPPETEER = join(ROOT, ".ci/tools/node_modules/puppeteer-core");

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

let soundServer;

/** Without a device Firefox's audio clock never starts. Gives the address of one that discards what it gets. */
async function startSoundServer() {
  const socket = join(folderWith(), "socket");
  const modules = ["module-null-sink", `module-native-protocol-unix auth-anonymous=1 socket=${socket}`];
  const args = ["-n", "--use-pid-file=no", ...modules.map((module) => `--load=${module}`)];
  soundServer = spawn("pulseaudio", args, { env: ENV, stdio: "ignore" });
  await until(() => existsSync(socket), "PulseAudio");
  return `unix:${socket}`;
}

test.after(() => soundServer?.kill());

const firefoxTest = testWith("firefox-esr", "pulseaudio", PUPPETEER);

firefoxTest("a page plays, locates a stack overflow, and leaves no listener", async () => {
  const { launch } = await import(pathToFileURL(createRequire(PUPPETEER).resolve("puppeteer-core")).href);
  const env = { ...ENV, PULSE_SERVER: await startSoundServer() };
  const browser = await launch({ browser: "firefox", executablePath: which("firefox-esr"), env });
  try {
    const page = await browser.newPage();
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
  } finally {
    await browser.close();
  }
});

test.run();
