/** The host of a stranger's script. It reads one folder, which is the working directory, and does nothing else outside. */
import { fail, findKit, fs, isInside, kitFolder, nodeHost, path, readWithin } from "#process";
import type { Screening } from "../../runtime/codecs/bytes.js";
import { MAX_MEDIA_BYTES } from "../../runtime/core/limits.js";
import type { Host } from "../../runtime/run/host.js";
import * as problems from "./messages.js";

/** What lies outside gets the same answer whether it exists or not. */
function realPathIn(directory: string | undefined, file: string): string {
  if (directory === undefined) throw new Error("this render has no directory to read from");
  const real = isInside(path.resolve(file), directory) && fs.realpathSync(file);
  if (!real || !isInside(real, directory)) throw new Error("it lies outside the directory of this render");
  return real;
}

export function readIn(directory: string | undefined, file: string, limit: number, screening?: Screening): Buffer {
  const real = realPathIn(directory, file);
  if (!fs.statSync(real).isFile()) throw new Error("it is not a file");
  return readWithin(real, limit, screening);
}

function kitIn(directory: string | undefined, name: string): ReturnType<Host["findKit"]> {
  const missing = { searched: directory === undefined ? [] : [path.join("kits", name)] };
  try {
    const found = directory === undefined ? missing : findKit(name);
    return "searched" in found ? missing : kitFolder(realPathIn(directory, found.path), [directory as string]);
  } catch {
    return missing;
  }
}

export function confinedHost(directory: string | undefined): Host {
  const writeFile = (): never => fail(problems.notInRender("write a file"));
  return {
    ...nodeHost,
    adopt: () => undefined,
    flush: () => undefined,
    showStatus: () => undefined,
    isAttended: () => false,
    listen: () => fail(problems.notInRender("listen")),
    readFile: (file, screening) => readIn(directory, file, MAX_MEDIA_BYTES, screening),
    findKit: (name) => kitIn(directory, name),
    openNative() {
      throw new Error("a render loads no native code");
    },
    writeFile,
    saveFile: writeFile,
    pngOf: writeFile,
  };
}
