/** The host in a browser. A bundled page runs it in a worker; a module that an application imports runs it as it is. */
import { fail } from "../../errors/script-error.js";
import type { Host } from "../../run/host.js";
import * as problems from "./messages.js";
import { plainStage } from "./plain-stage.js";
import type { Stage } from "./stage.js";

let chosen: Stage | undefined;
let embedded = new Map<string, string>();

const stage = (): Stage => (chosen ??= plainStage());

/** `files` are in base64, by the paths that the script uses. */
export function setStage(next: Stage, files: readonly (readonly [string, string])[]): void {
  chosen = next;
  embedded = new Map(files);
}

/** What scripts can write: how each format starts, and its extensions. */
const FORMATS = [
  [/^MThd/, ".mid", ".midi"],
  [/^.PNG/, ".png"],
  [/^<svg/, ".svg"],
] as const;

/** The script may be a stranger's, and a system runs a file by its extension. So that is always the format's own. */
function downloadName(path: string, bytes: Uint8Array): string {
  const name = path.replace(/^.*[\\/]/s, "");
  const start = String.fromCharCode(...bytes.subarray(0, 8));
  const [, usual = ".bin", other = usual] = FORMATS.find(([signature]) => signature.test(start)) ?? [];
  return [usual, other].some((extension) => name.toLowerCase().endsWith(extension)) ? name : name + usual;
}

export const host: Host = {
  adopt: () => undefined,
  expectRecursion: () => undefined,
  print: (text) => stage().print(text),
  warn: (problem) => stage().warn(problem),
  readLine: (prompt, question) => stage().readLine(prompt, question),
  isAttended: () => true,
  showPitch: (needle) => stage().showPitch?.(needle),
  play: (piece) => stage().play(piece),
  isRealTime: () => stage().isRealTime,
  async listen(hear) {
    const reason = await stage().listen(hear);
    return reason === undefined || fail(problems.microphoneRefused(reason));
  },
  showChart: (svg) => Promise.resolve(stage().showChart(svg)),
  pngOf: (svg) => stage().pngOf(svg),
  openSoundFont: () => Promise.resolve(undefined),
  findKit(name) {
    const files = [...embedded.keys()].flatMap((key) =>
      key.startsWith(`${name}\0`) ? key.slice(name.length + 1) : [],
    );
    return files.length > 0
      ? { path: name, files, read: (file) => host.readFile(`${name}\0${file}`) }
      : { searched: [] };
  },
  openNative() {
    throw new Error("a web page cannot load it");
  },
  embed(files) {
    for (const [key, content] of files) {
      if ((embedded.get(key) ?? content) !== content) host.warn(problems.sameName(key.replace("\0", "/")));
      embedded.set(key, content);
    }
  },
  writeFile: (path, bytes) => stage().offerFile(downloadName(path, bytes), bytes),
  readFile(path) {
    const text = embedded.get(path);
    if (text === undefined) throw new Error("it was not bundled into this page");
    const characters = atob(text);
    return new Uint8Array(characters.length).map((_, index) => characters.charCodeAt(index));
  },
  // Bundling turns compressed audio into WAV.
  decodeAudio({ format }) {
    throw new Error(`a page cannot decode ${format}`);
  },
  saveFile: (path, bytes) => Promise.resolve(host.writeFile(path, bytes)),
};
