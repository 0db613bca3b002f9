// Real Chromium, with every block that a page sends to Web Audio written down.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { folderWith, smnp, succeeded, testWith, which } from "./command.js";
import { wavBytes } from "./sound.js";

const PROGRAM = ["chromium", "chromium-browser", "google-chrome"].find(which) ?? "chromium";

function recordAudio() {
  const { start } = AudioBufferSourceNode.prototype;
  window.blocks = [];
  AudioBufferSourceNode.prototype.start = function (time) {
    const [samples, right] = [0, 1].map((channel) => [...this.buffer.getChannelData(channel)]);
    const { sampleRate, currentTime } = this.context;
    window.blocks.push({ frame: time * sampleRate, now: currentTime * sampleRate, samples, right });
    start.call(this, time);
  };
}

function launch(flags) {
  const offline = ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];
  return chromium.launch({ executablePath: which(PROGRAM), args: [...offline, ...flags] });
}

/** A file's tests share one browser, unless they have flags of their own. Each page still has its own profile. */
let shared;
test.after(async () => await (await shared)?.close());

/** A test that gets `open(address, pageOptions)`. The page may request nothing but the files that it was opened from. */
export function browserTest(name, run, flags) {
  testWith(PROGRAM)(name, async () => {
    const browser = flags ? await launch(flags()) : await (shared ??= launch([]));
    const pages = [];
    const faults = [];
    async function open(address, options) {
      const page = await browser.newPage(options);
      pages.push(page);
      const isServed = address.startsWith("http:");
      const url = isServed ? address : pathToFileURL(address).href;
      page.on("pageerror", (error) => faults.push(error.message));
      page.on("request", (request) => {
        // An index page stands for a site, which is its whole folder.
        const site = url.replace(/index\.html$/, "");
        const isOwn =
          /^(blob|data):/.test(request.url()) ||
          (isServed || site !== url ? request.url().startsWith(site) : request.url() === url);
        if (!isOwn) faults.push(`requested ${request.url()}`);
      });
      await page.addInitScript(recordAudio);
      await page.goto(url);
      return page;
    }
    try {
      await run(open);
      assert.equal(faults, []);
    } finally {
      await Promise.all((flags ? [browser] : pages).map((opened) => opened.close()));
    }
  });
}

/** Gives the page, and the folder, which also has the script. */
export function bundled(source, { name = "song.mus", files, args = [] } = {}) {
  const cwd = folderWith({ ...files, [name]: source });
  const result = smnp(["bundle", name, "-o", "song.html", ...args], { cwd });
  succeeded(result);
  return { cwd, file: join(cwd, "song.html"), stderr: result.stderr };
}

/** The flags for a browser whose microphone hears these frames. */
export const hearing = (frames) => [
  "--use-fake-ui-for-media-stream",
  "--use-fake-device-for-media-stream",
  `--use-file-for-fake-audio-capture=${join(folderWith({ "voice.wav": wavBytes(frames) }), "voice.wav")}`,
];

export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
export const untilStatus = (page, text) => page.getByRole("status").getByText(text).waitFor();
export const logOf = (page) => page.getByRole("log").textContent();

/** Gives the path of the file. */
export async function downloaded(page, label) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, label)]);
  return await download.path();
}

export async function playedToEnd(page, status = "Finished") {
  await press(page, "Play");
  await untilStatus(page, status);
  return await logOf(page);
}

/** All that has been played. It must have been laid end to end, unless a busy machine let the clock catch up. */
export async function heardFrames(page, channel = "samples") {
  const blocks = await page.evaluate(() => window.blocks);
  blocks.slice(1).forEach(({ frame, now }, index) => {
    const end = blocks[index].frame + blocks[index].samples.length;
    const wasLate = now + 512 > end && frame > end;
    assert.ok(wasLate || Math.abs(frame - end) < 0.01, `a gap before block ${index + 1}`);
  });
  return blocks.flatMap((block) => block[channel]);
}
