/**
 * A Windows console reads and writes bytes in an old code page, and only Node's terminal streams speak Unicode to it.
 * These are not `process.stdin` and `process.stdout`, which in a thread stall for as long as it is busy.
 */
import type { ReadStream, WriteStream } from "node:tty";
import { isTerminal, tty } from "./builtins.js";

const CONTROL_Z = 0x1a;

export const isWindowsConsole = (descriptor: number): boolean => process.platform === "win32" && isTerminal(descriptor);

const screens: WriteStream[] = [];
let keyboard: ReadStream | undefined;

export function writeToConsole(descriptor: number, text: string): void {
  (screens[descriptor] ??= new (tty().WriteStream)(descriptor)).write(text);
}

/** The next line that is typed, in UTF-8. It is empty at the end of the input, which is typed as Ctrl-Z. */
export function readFromConsole(): Promise<Uint8Array> {
  const stream = (keyboard ??= new (tty().ReadStream)(0));
  return new Promise((resolve) => {
    const end = (): void => take(new Uint8Array());
    const take = (line: Uint8Array): void => {
      stream.pause().off("data", take).off("end", end).off("error", end);
      resolve(line[0] === CONTROL_Z ? new Uint8Array() : line);
    };
    stream.on("data", take).on("end", end).on("error", end).resume();
  });
}
