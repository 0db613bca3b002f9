// The example of a game, built by Vite, and an ear at the end of a page's Web Audio graph.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { build, preview } from "vite";
import { ROOT, until, writeFiles } from "./command.js";
import { projectWithLink } from "./installing.js";

/** Runs in the page. `window.heard` gets the left channel of all that reaches a context's speakers, by its frames. */
function openEar() {
  const processor = `registerProcessor("ear", class extends AudioWorkletProcessor {
    process([[frames]]) { this.port.postMessage([currentFrame, frames]); return true; }
  });`;
  const { connect } = AudioNode.prototype;
  window.heard = new Float32Array(48000 * 120);
  window.heardFrames = 0;
  window.faults = [];
  addEventListener("error", ({ message }) => window.faults.push(message));
  addEventListener("unhandledrejection", ({ reason }) => window.faults.push(String(reason)));
  AudioNode.prototype.connect = function (target) {
    if (target instanceof AudioDestinationNode) {
      const context = (window.context = target.context);
      context.audioWorklet.addModule(`data:text/javascript,${encodeURIComponent(processor)}`).then(() => {
        const ear = new AudioWorkletNode(context, "ear", { numberOfOutputs: 0 });
        ear.port.onmessage = ({ data: [frame, frames = []] }) => {
          window.heard.set(frames, frame);
          window.heardFrames = frame + 128;
        };
        connect.call(this, ear);
      });
    }
    return connect.call(this, target);
  };
  /** The amplitude of a pitch, or without one the peak, in so many of the latest seconds. */
  window.level = (hertz, seconds = 0.1, end = window.heardFrames) => {
    const rate = window.context?.sampleRate ?? 44100;
    const frames = window.heard.subarray(Math.max(0, end - seconds * rate), end);
    if (!hertz) return frames.reduce((peak, level) => Math.max(peak, Math.abs(level)), 0);
    const sum = (wave) => frames.reduce((all, level, at) => all + level * wave((2 * Math.PI * hertz * at) / rate), 0);
    return (2 * Math.hypot(sum(Math.sin), sum(Math.cos))) / frames.length;
  };
}

const TONES = {
  "drone.non": `use "std/instruments" { Synth };
    let drone = AudioTrack("drone").load_instrument(Synth("sine").envelope(1, 0, 1, 1)) ;
    setbpm(4);
    drone << [A3];
    master.load_effect(Lowpass(5000));
    fn start() { PLAY; }
    fn stop() { STOP; }
    fn fade(decibels) { drone.volume(decibels); }
    fn pan(position) { drone.pan(position); }`,
  "beep.mus":
    "function beep(note pitch = @a5:2) { synth({ overtones -> [0.3], attack -> 0, decay -> 0 }, pitch); }\n" +
    'function twice() { beep(@a5:1); println("between"); beep(@a5:1); }',
  "main.ts": `import * as smnp from "smnp/audio";
    import * as drone from "./drone.non";
    import * as beep from "./beep.mus";
    Object.assign(window, smnp, { drone, ...beep });`,
};

/** A page whose `window` has `audio`, `capture`, a `drone` of 220 Hz and a `beep` of 880. */
export const withTones = (act) => withGame(act, TONES);

/** Serves the built game, with these files in place of its own. `act` gets its address and folder. */
export async function withGame(act, files = {}) {
  const root = projectWithLink();
  cpSync(join(ROOT, "examples/game"), root, { recursive: true });
  const page = readFileSync(join(root, "index.html"), "utf8").replace(
    "<body>",
    `<body><script>(${openEar})()</script>`,
  );
  writeFiles(root, { ...files, "index.html": page });
  await build({ root, logLevel: "error" });
  const server = await preview({ root, logLevel: "error", preview: { host: "127.0.0.1", port: 0 } });
  try {
    return await act(server.resolvedUrls.local[0], root);
  } finally {
    await server.close();
  }
}

export const untilPage = (page, condition) => until(() => page.evaluate(condition), condition.toString());

export async function playGame(page) {
  await untilPage(page, () => document.querySelector("#start").onclick !== null);
  await page.click("#start");
  await untilPage(page, () => window.level() > 0.02 && document.querySelector("#star").style.top !== "");
  const catchStar = () => page.evaluate(() => document.querySelector("#star").click());
  await catchStar();
  // The coin's E6, and the bass beneath it.
  await untilPage(page, () => {
    const ends = Array.from({ length: 40 }, (_, index) => window.heardFrames - 2205 * index).filter((end) => end > 0);
    const hasBass = (end) => [87.3, 98, 110, 130.8].some((hertz) => window.level(hertz, 0.05, end) > 0.02);
    return ends.some((end) => window.level(1318.5, 0.05, end) > 0.02 && hasBass(end));
  });
  await page.click("#mute");
  await untilPage(page, () => window.level(0, 0.6) < 1e-4);
  await page.click("#mute");
  await untilPage(page, () => window.level() > 0.02);
  for (let caught = 1; caught < 12; caught++) await catchStar();
  assert.is(await page.evaluate(() => document.querySelector("#score").value), "You have caught them all!");
  await untilPage(page, () => window.level(1046.5, 0.5) > 0.01);
  await untilPage(page, () => window.level(0, 0.6) < 1e-4);
  assert.equal(await page.evaluate(() => window.faults), []);
}
