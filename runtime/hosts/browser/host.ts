/** What the hosts in a browser share: files come with the bundle, and leave as downloads. */
import { fail } from "../../errors/script-error.js";
import type { EmbeddedFiles, Host, SoundShape } from "../../run/host.js";
import { host } from "../../run/run.js";
import * as problems from "./messages.js";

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

/** What `listen` gives, for the reason why the microphone could not be used, if there is one. */
export const unlessRefused = (reason: string | undefined): true =>
  reason === undefined || fail(problems.microphoneRefused(reason));

/** Of the files that have been read, and are still compressed. */
export const shapes = new WeakMap<Uint8Array, SoundShape>();

/** A host but for its way to the user. */
export function browserBase(files: EmbeddedFiles, offer: (name: string, bytes: Uint8Array<ArrayBuffer>) => void) {
  const embedded = new Map(files.map((file) => [file[0], file]));
  return {
    isAttended: () => true,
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
      for (const file of files) {
        const [key, content, shape] = file;
        const [, known, knownShape] = embedded.get(key) ?? file;
        if (known !== content && !shape === !knownShape) host.warn(problems.sameName(key.replace("\0", "/")));
        // A script that computes with a kit brings it as WAV, which serves all.
        if (!shape || knownShape) embedded.set(key, file);
      }
    },
    writeFile: (path, bytes) => offer(downloadName(path, bytes), bytes.slice()),
    saveFile: (path, bytes) => Promise.resolve(host.writeFile(path, bytes)),
    readFile(path) {
      const [, text, shape] = embedded.get(path) ?? [];
      if (text === undefined) throw new Error("it was not bundled into this page");
      const characters = atob(text);
      const bytes = new Uint8Array(characters.length).map((_, index) => characters.charCodeAt(index));
      if (shape) shapes.set(bytes, shape);
      return bytes;
    },
    // Bundling turns into WAV whatever the browser is not to decode.
    decodeAudio({ format }) {
      throw new Error(`a page cannot decode ${format}`);
    },
  } satisfies Partial<Host>;
}
