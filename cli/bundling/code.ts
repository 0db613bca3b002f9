/** The JavaScript of a page, with only what it uses. */
import { createRequire } from "node:module";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { fs, path } from "#process";
import { distFolder } from "../compiling/installation.js";

const modulesFolder = path.join(distFolder, "modules");

/** What a program for a page imports the runtime by. */
export const browserSpecifier = (module: string): string =>
  module === "runtime" ? "./runtime/index.js" : `./stdlib/${module}/index.js`;

async function bundled(entry: string, program = ""): Promise<string> {
  const { outputFiles } = await build({
    stdin: { contents: entry, resolveDir: modulesFolder },
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2022",
    legalComments: "eof",
    logLevel: "silent",
    write: false,
    plugins: [
      {
        name: "program",
        setup(plugin) {
          plugin.onResolve({ filter: /^program$/ }, () => ({ path: "program", namespace: "program" }));
          plugin.onLoad({ filter: /./, namespace: "program" }, () => ({
            contents: program,
            resolveDir: modulesFolder,
          }));
        },
      },
    ],
  });
  return outputFiles[0]?.text ?? "";
}

/** A classic script, since a page that is opened from disk cannot start a module worker. */
export async function workerCode(program: string, soundFontKey?: string): Promise<string> {
  const font = `import { useSoundFont } from "./runtime/hosts/browser/soundfont.js"; useSoundFont(${JSON.stringify(soundFontKey)});`;
  const entry = `${soundFontKey ? font : ""}
    import { serve } from "./runtime/hosts/browser/worker/index.js"; serve(() => import("program"));`;
  return `"use strict";(async()=>{${await bundled(entry, program)}})()`;
}

/** Defines `playerIn(parent)`, given a `bundle`. */
const playerCode = (showsScore: boolean): string => `
  import { Player } from "./runtime/player/player.js";
  ${showsScore ? 'import { ScoreView } from "./runtime/player/score-view.js";' : ""}
  const playerIn = (parent) => new Player(bundle, ${showsScore ? "new ScoreView(bundle.engraver)" : ""}).mount(parent);`;

export const packed = (script: string | Uint8Array): string => gzipSync(script).toString("base64");

/** Verovio is under the LGPL, so it goes into a page whole and unchanged, where another build can take its place. */
export const engraverCode = (): string => packed(fs.readFileSync(createRequire(import.meta.url).resolve("verovio")));

export function pageCode(showsScore: boolean): Promise<string> {
  return bundled(
    `${playerCode(showsScore)}
    import { unpacked } from "./runtime/player/unpacking.js";
    const bundle = JSON.parse(document.getElementById("bundle").textContent);
    bundle.worker = await (await unpacked(bundle.worker)).text();
    playerIn(document.querySelector("main"));`,
  );
}

export function moduleCode(bundleJson: string, showsScore: boolean): Promise<string> {
  return bundled(`${playerCode(showsScore)}
    import { run as runBundle } from "./runtime/player/headless.js";
    const bundle = ${bundleJson};
    export function mount(element) {
      const player = playerIn(typeof element === "string" ? document.querySelector(element) : element);
      return { play: () => player.play(), stop: () => player.stop() };
    }
    export const run = (settings) => runBundle(bundle, settings);
    export default mount;`);
}
