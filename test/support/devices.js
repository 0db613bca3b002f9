// Stand-ins for sound hardware: ALSA's file device, and a player that drains its input in real time.
import { chmodSync, existsSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { folderWith, which, writeFiles } from "./command.js";
import { pcmBytes } from "./sound.js";

/** The default ALSA device writes to `played`, and hears the given frames. */
export function alsaFiles(heard = []) {
  const folder = folderWith({ "in.raw": pcmBytes(heard) });
  const played = join(folder, "out.raw");
  const device = (settings) => `{ type file; slave.pcm { type null }; format "raw"; ${settings} }`;
  const playback = device(`file "${played}"`);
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

/** An `aplay` that counts how often its buffer runs dry, and ends when that has drained. */
export function realTimePlayer({ diesAfter = Infinity } = {}) {
  const folder = folderWith();
  const [played, log, pidFile, gapFile] = ["out.raw", "log.json", "pid", "gaps"].map((name) => join(folder, name));
  const aplay = `
    const fs = require("node:fs");
    let [emptyAt, gaps, frames, start] = [0, 0, 0];
    process.stdin.on("data", (bytes) => {
      const now = Date.now();
      if (start === undefined) fs.writeFileSync(${JSON.stringify(pidFile)}, String(process.pid));
      else if (now > emptyAt) fs.writeFileSync(${JSON.stringify(gapFile)}, String(++gaps));
      start ??= now;
      emptyAt = Math.max(emptyAt, now) + bytes.length / 176.4;
      fs.appendFileSync(${JSON.stringify(played)}, bytes);
      if ((frames += bytes.length / 4) > 44100 * ${diesAfter}) process.exit(3);
    });
    process.stdin.on("end", () => setTimeout(() => {
      fs.writeFileSync(${JSON.stringify(log)}, JSON.stringify({ gaps, start }));
    }, emptyAt - Date.now()));`;
  return {
    played,
    env: { PATH: onlyPrograms({ aplay }) },
    log: () => JSON.parse(readFileSync(log, "utf8")),
    gaps: () => (existsSync(gapFile) ? Number(readFileSync(gapFile, "utf8")) : 0),
    pid: () => (existsSync(pidFile) ? Number(readFileSync(pidFile, "utf8")) : 0),
  };
}

/** A player that runs ahead of its input fills in silence, so only the frames that sound can be compared. */
export const soundingFrames = (bytes) => new Int16Array(Uint8Array.from(bytes).buffer).filter((frame) => frame !== 0);
