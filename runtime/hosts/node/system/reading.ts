/** Reading a user's file, which may be of any size, or a pipe or a device with no end. */
import type { Screening } from "../../../codecs/bytes.js";
import { overLimit } from "../../../core/messages/index.js";
import { fs } from "./builtins.js";

const CHUNK_BYTES = 65_536;

/** Throws the system's error, or one like it. */
export function readWithin(file: string, limit: number, screening?: Screening): Buffer {
  const refuse = (): never => {
    throw Object.assign(new Error(overLimit(limit, "bytes")), { code: "OVER_LIMIT" });
  };
  const descriptor = fs.openSync(file, "r");
  try {
    const stats = fs.fstatSync(descriptor);
    if (stats.isFile()) {
      if (stats.size > limit) refuse();
      if (screening && stats.size > screening.bytes) {
        const start = Buffer.allocUnsafe(screening.bytes);
        screening.check(start.subarray(0, fs.readSync(descriptor, start, 0, start.length, 0)));
      }
      return fs.readFileSync(descriptor);
    }
    const chunks: Buffer[] = [];
    const room = Buffer.allocUnsafe(CHUNK_BYTES);
    for (let total = 0; ;) {
      const size = fs.readSync(descriptor, room);
      if (size === 0) return Buffer.concat(chunks);
      total += size;
      if (total > limit) refuse();
      chunks.push(Buffer.from(room.subarray(0, size)));
      if (screening && total > screening.bytes && total - size <= screening.bytes)
        screening.check(Buffer.concat(chunks));
    }
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Whether it is a pipe or a device. One that nobody named is not opened, since that may wait for ever. */
export function isSpecial(file: string): boolean {
  try {
    const stats = fs.statSync(file);
    return !stats.isFile() && !stats.isDirectory();
  } catch {
    return false;
  }
}
