/** The JavaScript of a page, with only what it uses. */
import { createRequire } from "node:module";
import { gzipSync } from "node:zlib";
import { build, type BuildResult, type PluginBuild } from "esbuild";
import { fs, path } from "#process";
import { distFolder } from "../compiling/installation.js";

const modulesFolder = path.join(distFolder, "modules");
const RUN_MODULE = path.join(modulesFolder, "runtime/run/run.js");

/** What a program for a page imports the runtime by. */
export const browserSpecifier = (module: string): string =>
  module === "runtime" ? "./runtime/index.js" : `./stdlib/${module}/index.js`;

async function built(
  entry: string,
  program = "",
  hasFiles = true,
): Promise<BuildResult<{ write: false; metafile: true }>> {
  return await build({
    stdin: { contents: entry, resolveDir: modulesFolder },
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2022",
    legalComments: "eof",
    logLevel: "silent",
    write: false,
    metafile: true,
    plugins: [
      {
        name: "program",
        setup(plugin: PluginBuild) {
          // A worker starts a run of its own, and needs none of what `#host` has for an application's scripts.
          plugin.onResolve({ filter: /hosts\/browser\/index\.js$/ }, () => ({ path: RUN_MODULE }));
          // A page that holds no files can find no kit's folder, and needs no readers of TOML and sound.
          if (!hasFiles) plugin.onLoad({ filter: /kits.loading\.js$/ }, () => ({ contents: "export let loadFolder;" }));
          plugin.onResolve({ filter: /^program$/ }, () => ({ path: "program", namespace: "program" }));
          plugin.onLoad({ filter: /./, namespace: "program" }, () => ({
            contents: program,
            resolveDir: modulesFolder,
          }));
        },
      },
    ],
  });
}

const bundled = async (entry: string): Promise<string> => (await built(entry)).outputFiles[0]?.text ?? "";

export interface WorkerNeeds {
  /** Even a program that cannot play has an empty score to show. */
  readonly showsScore: boolean;
  readonly hasFiles: boolean;
  readonly soundFontKey?: string;
}

const workerEntry = (hasOutputs: boolean, soundFontKey: string | undefined): string => `
  import { serve } from "./runtime/hosts/browser/worker/index.js";
  ${hasOutputs ? 'import { PAGE_OUTPUTS } from "./runtime/hosts/browser/worker/outputs.js";' : ""}
  ${soundFontKey ? 'import { withSoundFont } from "./runtime/hosts/browser/soundfont.js";' : ""}
  serve(() => import("program"), {
    ${hasOutputs ? "outputs: PAGE_OUTPUTS," : ""}
    ${soundFontKey ? `host: (base) => withSoundFont(${JSON.stringify(soundFontKey)}, base),` : ""}
  });`;

/** All music goes through the timeline, so a program that is bundled without that can play none. */
const canPlay = ({ metafile }: BuildResult<{ metafile: true }>): boolean =>
  Object.values(metafile.outputs)
    .flatMap(({ inputs }) => Object.entries(inputs))
    .some(([file, { bytesInOutput }]) => file.endsWith("sequencer/timeline.js") && bytesInOutput > 0);

/** A classic script, since a page that is opened from disk cannot start a module worker. */
export async function workerCode(
  program: string,
  { showsScore, hasFiles, soundFontKey }: WorkerNeeds,
): Promise<string> {
  const hasOutputs = showsScore || canPlay(await built('import "program";', program));
  const { outputFiles } = await built(workerEntry(hasOutputs, soundFontKey), program, hasFiles);
  return `"use strict";(async()=>{${outputFiles[0]?.text}})()`;
}

/** Defines `playerIn(parent)`, given a `bundle`. */
const playerCode = (showsScore: boolean): string => `
  import { Player } from "./runtime/player/player.js";
  ${showsScore ? 'import { ScoreView } from "./runtime/player/score-view.js";' : ""}
  import { words } from "./runtime/hosts/browser/words.js";
  function playerIn(parent) {
    Object.assign(words, bundle.words);
    return new Player(bundle, ${showsScore ? "new ScoreView(bundle.engraver)" : ""}).mount(parent);
  }`;

export const packed = (script: string | Uint8Array): string => gzipSync(script).toString("base64");

/** Verovio is under the LGPL, so it goes into a page whole and unchanged, where another build can take its place. */
export const engraverCode = (): string => packed(fs.readFileSync(createRequire(import.meta.url).resolve("verovio")));

/** The player is packed like the worker, so the page's own script only unpacks it. */
export async function pageCode(showsScore: boolean): Promise<string> {
  const unpacking = 'import { unpacked } from "./runtime/player/unpacking.js";';
  const player = await bundled(`${playerCode(showsScore)} ${unpacking}
    const bundle = JSON.parse(document.getElementById("bundle").textContent);
    bundle.worker = await (await unpacked(bundle.worker)).text();
    playerIn(document.querySelector("main"));`);
  return await bundled(`${unpacking}
    const text = await (await unpacked("${packed(player)}")).text();
    document.body.append(Object.assign(document.createElement("script"), { type: "module", text }));`);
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
