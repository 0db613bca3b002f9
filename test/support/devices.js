// Stand-ins for sound hardware: ALSA's file device with a clock, and a player that drains its input in real time.
import { chmodSync, existsSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { folderWith, IS_FULL_RUN, ROOT, testWith, which, writeFiles } from "./command.js";
import { pcmBytes } from "./sound.js";

/**
 * Takes a hundredth of a second at a time, as a card would: the prebuilt player fills a device that never waits with
 * gigabytes of silence. It makes up for no lost time, so a busy machine only slows it.
 */
const CLOCK = `
  const fs = require("node:fs");
  const [played, bytes] = [fs.openSync(process.argv[2], "a"), Buffer.alloc(1764)];
  for (let count; (count = fs.readSync(0, bytes)) > 0; ) {
    fs.writeSync(played, bytes, 0, count);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, count / 176.4);
  }`;

/** The default ALSA device writes to `played` in real time, and hears the given frames. */
export function alsaFiles(heard = []) {
  const folder = folderWith({ "in.raw": pcmBytes(heard), "clock.cjs": CLOCK });
  const played = join(folder, "out.raw");
  const device = (settings) => `{ type file; slave.pcm { type null }; format "raw"; ${settings} }`;
  const playback = device(`file "|exec '${process.execPath}' '${join(folder, "clock.cjs")}' '${played}'"`);
  const capture = device(`file "/dev/null"; infile "${join(folder, "in.raw")}"`);
  writeFiles(folder, { "alsa.conf": `pcm.!default { type asym; playback.pcm ${playback}; capture.pcm ${capture} }` });
  return { played, env: { ALSA_CONFIG_PATH: join(folder, "alsa.conf") } };
}

/** A PATH with only these: real programs by `true`, Node scripts by their text. */
export function onlyPrograms(programs) {
  const folder = folderWith();
  for (const [name, source] of Object.entries(programs)) {
    if (source === true) symlinkSync(which(name), join(folder, name));
    else chmodSync(join(writeFiles(folder, { [name]: `#!${process.execPath}\n${source}` }), name), 0o755);
  }
  return folder;
}

/** The packages that play, each with the files that show that it can here. */
const PACKAGES = {
  speaker: [join(ROOT, "node_modules/speaker/build/Release/binding.node")],
  "@audio/speaker": [join(ROOT, `node_modules/@audio/speaker-linux-${process.arch}`), "/usr/share/alsa/alsa.conf"],
};

/** Makes a Node process and its threads find none of these packages. */
export function withoutPackages(names) {
  const hiding = `
    const Module = require("node:module");
    const resolve = Module._resolveFilename;
    Module._resolveFilename = function (request, ...rest) {
      if (${JSON.stringify(names)}.includes(request)) throw new Error("Hidden from this test: " + request);
      return resolve.call(this, request, ...rest);
    };`;
  return { NODE_OPTIONS: `--require ${JSON.stringify(join(folderWith({ "hiding.cjs": hiding }), "hiding.cjs"))}` };
}

/**
 * A test for each package that plays. `check` gets a function like `alsaFiles`, in whose environment that package is
 * the only player, and the package's name. The test may need further `programs`, which are then on that PATH.
 */
export function testEachPlayer(title, check, programs = []) {
  for (const [name, needs] of Object.entries(PACKAGES)) {
    const device = () => {
      const { played, env } = alsaFiles();
      const others = Object.keys(PACKAGES).filter((other) => other !== name);
      const PATH = onlyPrograms(Object.fromEntries(programs.map((program) => [program, true])));
      return { played, env: { ...env, ...withoutPackages(others), PATH } };
    };
    // Most users have only the prebuilt player.
    if (name === "speaker" && !IS_FULL_RUN) continue;
    testWith(...needs, ...programs)(`${title} (${name})`, () => check(device, name));
  }
}

/** An `aplay` that counts how often its buffer runs dry, and ends when that has drained. */
export function realTimePlayer({ diesAfter = Infinity } = {}) {
  const folder = folderWith();
  const [played, log, pidFile, gapFile] = ["out.raw", "log.json", "pid", "gaps"].map((name) => join(folder, name));
  const [starts, ends] = ["starts", "ends"].map((name) => join(folder, name));
  const aplay = `
    const fs = require("node:fs");
    fs.appendFileSync(${JSON.stringify(starts)}, ".");
    let [emptyAt, gaps, frames] = [0, 0, 0];
    process.stdin.on("data", (bytes) => {
      const now = Date.now();
      if (frames === 0) fs.writeFileSync(${JSON.stringify(pidFile)}, String(process.pid));
      else if (now > emptyAt) fs.writeFileSync(${JSON.stringify(gapFile)}, String(++gaps));
      emptyAt = Math.max(emptyAt, now) + bytes.length / 176.4;
      fs.appendFileSync(${JSON.stringify(ends)}, " " + emptyAt);
      fs.appendFileSync(${JSON.stringify(played)}, bytes);
      if ((frames += bytes.length / 4) > 44100 * ${diesAfter}) process.exit(3);
    });
    process.stdin.on("end", () => setTimeout(() => {
      fs.writeFileSync(${JSON.stringify(log)}, JSON.stringify({ gaps, start: performance.timeOrigin }));
    }, emptyAt - Date.now()));`;
  return {
    played,
    env: { PATH: onlyPrograms({ aplay }) },
    hasEnded: () => existsSync(log),
    isDry: () => Date.now() > Number(readFileSync(ends, "utf8").split(" ").at(-1)),
    log: () => JSON.parse(readFileSync(log, "utf8")),
    gaps: () => (existsSync(gapFile) ? Number(readFileSync(gapFile, "utf8")) : 0),
    starts: () => readFileSync(starts).length,
    pid: () => (existsSync(pidFile) ? Number(readFileSync(pidFile, "utf8")) : 0),
  };
}

/** The prebuilt player fills in silence whenever it has no input, so only the frames that sound can be compared. */
export const soundingFrames = (bytes) => new Int16Array(Uint8Array.from(bytes).buffer).filter((frame) => frame !== 0);

/** The sounding frames that a device has played so far. */
export const heardIn = (played) => soundingFrames(existsSync(played) ? wholeFrames(readFileSync(played)) : []);

const wholeFrames = (bytes) => bytes.subarray(0, bytes.length - (bytes.length % 4));
