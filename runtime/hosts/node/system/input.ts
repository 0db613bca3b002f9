/** Standard input, a line at a time. It is read only while a script waits for a line. */
import { Decoder } from "../../../core/decoding.js";
import { checkStringLength } from "../../../values/strings.js";
import * as problems from "../messages.js";
import { errorCode, fs } from "./builtins.js";
import { warn } from "./terminal.js";
import { isWindowsConsole, readFromConsole } from "./windows-console.js";

const decoder = new Decoder(() => warn(problems.notUtf8("standard input")));
const lineEnd = /\r\n?|\n/g;
let pending = "";
let position = 0;
let hasEnded = false;
let endedInReturn = false;

async function nextChunk(): Promise<Uint8Array> {
  if (isWindowsConsole(0)) return await readFromConsole();
  const buffer = Buffer.allocUnsafe(65_536);
  for (;;) {
    const outcome = await new Promise<number | Error>((resolve) => {
      fs.read(0, buffer, 0, buffer.length, null, (error, size) => resolve(error ?? size));
    });
    if (errorCode(outcome) !== "EAGAIN") return buffer.subarray(0, typeof outcome === "number" ? outcome : 0);
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
}

export async function readLine(): Promise<string | undefined> {
  let searched = position;
  for (;;) {
    // The two halves of a CRLF may arrive apart.
    if (endedInReturn && position < pending.length) {
      if (pending[position] === "\n") searched = ++position;
      endedInReturn = false;
    }
    lineEnd.lastIndex = searched;
    const match = lineEnd.exec(pending);
    if (match || hasEnded) {
      const line = pending.slice(position, match?.index);
      position = match ? lineEnd.lastIndex : pending.length;
      endedInReturn = match?.[0] === "\r";
      return match || line !== "" ? line : undefined;
    }
    const chunk = await nextChunk();
    hasEnded = chunk.length === 0;
    searched = pending.length - position;
    checkStringLength(searched);
    pending = pending.slice(position) + decoder.decode(chunk, hasEnded);
    position = 0;
  }
}
