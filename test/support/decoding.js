import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { folderWith, smnp, succeeded } from "./command.js";
import { untilPage, withGame } from "./game.js";
import { assertClose, readStereo } from "./sound.js";

const FORMATS = ["flac", "ogg", "mp3"];

/** Builds a page with a kit of compressed files, and holds what the browser makes of them against the command's frames. */
export async function checkDecoding(open) {
  const cwd = folderWith({
    "tone.non": "MidiTrack(1).pan(0.5) << [C4 E5 ~@6]; setbpm(480); PLAY;",
    "kits/mine/.keep": "",
  });
  const names = FORMATS.map((format) => `kits/mine/${format}.${format}`);
  succeeded(
    smnp(["tone.non", "--cycles", "1", "--soundfont", "none", ...names.flatMap((name) => ["-o", name])], { cwd }),
  );
  const files = {
    ...Object.fromEntries(names.map((name) => [name, readFileSync(join(cwd, name))])),
    "beat.non": `use "std/instruments" { Kit, Sampler };
      AudioTrack().load_instrument(Sampler(Kit("mine"))).pan(0.1) << [${FORMATS.join(" ")}];
      fn start() { PLAY; }`,
    "hit.mus": 'function hit() { synth({ kit -> "mine" }, [@c2]); }',
    "main.ts": `import { capture } from "smnp/audio"; import { start } from "./beat.non"; import { hit } from "./hit.mus";
      const { channels } = await capture(start, { cycles: 1 });
      Object.assign(window, { hit, channels: channels.map((frames) => [...frames]) });`,
  };
  await withGame(async (address, root) => {
    const page = await open(address);
    await untilPage(page, () => "channels" in window);
    succeeded(smnp(["-e", `${files["beat.non"]} start();`, "--cycles", "1", "-o", "a.wav"], { cwd: root }));
    const heard = await page.evaluate(() => window.channels);
    readStereo(join(root, "a.wav")).forEach((frames, index) => assertClose(heard[index], frames, 1e-4));
    const code = await page.evaluate(async () => await (await fetch(document.querySelector("script[src]").src)).text());
    for (const name of names) assert.is(code.split(files[name].toString("base64")).length, 2, `one copy of ${name}`);
  }, files);
}
