/** Files in the user's cache folder. Whatever goes wrong with one, it is only a miss. */
import { fs, os, path, zlib } from "#process";

const CHECKSUM_BYTES = 8;
const WORTH_ZLIB_BYTES = 200_000;

export function cacheFolder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (XDG_CACHE_HOME && path.isAbsolute(XDG_CACHE_HOME)) return path.join(XDG_CACHE_HOME, "smnp");
  if (process.platform === "win32" && LOCALAPPDATA) return path.join(LOCALAPPDATA, "smnp", "cache");
  return path.join(os().homedir(), process.platform === "darwin" ? "Library/Caches" : ".cache", "smnp");
}

/** It guards against damage, not against forgery. Loading `node:crypto` would cost more than a cached run saves elsewhere. */
export function checksum(bytes: Uint8Array): Buffer {
  if (bytes.length > WORTH_ZLIB_BYTES) return Buffer.from(Uint32Array.of(zlib().crc32(bytes), bytes.length).buffer);
  const words = new Int32Array(Math.ceil(bytes.length / 4));
  new Uint8Array(words.buffer).set(bytes);
  let a = bytes.length;
  let b = 0;
  for (let index = 0; index < words.length; index++) {
    a = Math.imul(a ^ (words[index] as number), 0x9e3779b1);
    a ^= a >>> 15;
    b = (b + a) | 0;
  }
  return Buffer.from(Int32Array.of(a, b).buffer);
}

/** `key` must hold all that the content depends on and that the caller does not check itself. */
export function readCached(name: string, key: string): Buffer | undefined {
  try {
    const bytes = fs.readFileSync(path.join(cacheFolder(), name));
    const checked = bytes.subarray(CHECKSUM_BYTES);
    const wanted = Buffer.from(`${key}\0`);
    const isRight =
      checked.subarray(0, wanted.length).equals(wanted) && checksum(checked).equals(bytes.subarray(0, CHECKSUM_BYTES));
    return isRight ? checked.subarray(wanted.length) : undefined;
  } catch {
    return undefined;
  }
}

/** `create` is called only if there is somewhere to write. */
export function writeCached(name: string, key: string, create: () => Uint8Array): void {
  try {
    const file = path.join(cacheFolder(), name);
    const draft = `${file}.${process.pid}`;
    fs.mkdirSync(path.dirname(file), { recursive: true, mode: 0o700 });
    try {
      fs.writeFileSync(draft, "");
      const checked = Buffer.concat([Buffer.from(`${key}\0`), create()]);
      fs.writeFileSync(draft, Buffer.concat([checksum(checked), checked]));
      fs.renameSync(draft, file);
    } finally {
      fs.rmSync(draft, { force: true });
    }
  } catch {
    // The next run will just compile again.
  }
}
