import { type Flags, readWithin, replaceFile, report, ScriptExit, uninterrupted, UsageError } from "#process";
import { decodeText } from "../../runtime/core/decoding.js";
import { counted } from "../../runtime/core/diagnostics/phrases.js";
import { MAX_SCRIPT_BYTES } from "../../runtime/core/limits.js";
import type { CompileOptions } from "../../transpiler/internal.js";
import { compiler } from "../compiling/compiler.js";
import { EDITION_FLAG, editionOf } from "../compiling/edition.js";
import { findScripts, SCRIPT_EXTENSION } from "../compiling/scripts.js";
import { Failure, userDiagnostics } from "../terminal/failure.js";
import { commandLine } from "../terminal/help.js";
import * as problems from "../terminal/messages.js";
import { say } from "../terminal/say.js";

const HELP = `Lays scripts out in the standard way. Only white space changes.

Examples:
  smnp fmt song.mus
  smnp fmt --check songs

It exits with 1 if a script has a syntax error, or if --check finds one that is not formatted.`;

const FLAGS = {
  check: { help: "change nothing, and name the scripts that are not formatted" },
  ...EDITION_FLAG,
} as const satisfies Flags;

export async function fmt(argv: string[]): Promise<void> {
  const args = commandLine(argv, HELP, FLAGS);
  if (args.positionals.length === 0) throw new UsageError("Name the scripts or folders to format.");
  const edition = editionOf(args);
  const onlyChecks = args.has("check");
  const scripts = findScripts(args.positionals);
  let changed = 0;
  let failed = 0;
  for (const { file } of scripts) {
    try {
      const bytes = reformatted(file, edition);
      if (!bytes) continue;
      if (!onlyChecks) await uninterrupted(() => replaceFile(file, bytes));
      say(onlyChecks ? `${file} is not formatted.` : `Formatted ${file}.`);
      changed++;
    } catch (error) {
      userDiagnostics(error).forEach(report);
      failed++;
    }
  }
  if (changed + failed === 0) say(`Nothing to change in ${counted(scripts.length, "script")}.`);
  if (failed > 0 || (onlyChecks && changed > 0)) throw new ScriptExit(1);
}

function read(file: string): Uint8Array {
  try {
    return readWithin(file, MAX_SCRIPT_BYTES);
  } catch (error) {
    throw new Failure(problems.cannotRead(file, error));
  }
}

/** The file's new bytes, unless it is formatted already. */
function reformatted(file: string, edition: CompileOptions["edition"]): Uint8Array | undefined {
  const original = read(file);
  if (!SCRIPT_EXTENSION.test(file)) throw new Failure(problems.notAScript(file));
  // Which code page it is does not matter: the same bytes are written back.
  const source = decodeText(original, () => undefined);
  if (source.includes("\0")) throw new Failure(problems.unknownEncoding(file));
  const formatted = compiler().format(source, { filename: file, edition });
  if (formatted === source) return undefined;
  const bytes = encodeLike(original, formatted);
  if (!bytes) throw new Failure(problems.unknownEncoding(file));
  return bytes;
}

const decode = (bytes: Uint8Array): string => decodeText(bytes, () => undefined);

function toWindows1252(text: string): Buffer {
  const upperHalf = decode(Uint8Array.from({ length: 0x80 }, (_, index) => 0x80 + index));
  const byteOf = (character: string): number =>
    character < "\x80" ? character.charCodeAt(0) : 0x80 + upperHalf.indexOf(character);
  return Buffer.from(Array.from(text, byteOf));
}

const UNICODE = [
  (text: string) => Buffer.from(text, "utf8"),
  (text: string) => Buffer.from(text, "utf16le"),
  (text: string) => Buffer.from(text, "utf16le").swap16(),
];
const ENCODERS = [...UNICODE, ...UNICODE.map((encode) => (text: string) => encode(`\ufeff${text}`)), toWindows1252];

/** `text` in the encoding of `original`. Undefined unless that gives the original exactly, and can hold the text. */
function encodeLike(original: Uint8Array, text: string): Uint8Array | undefined {
  const source = decode(original);
  const bytes = ENCODERS.find((encode) => encode(source).equals(original))?.(text);
  return bytes && decode(bytes) === text ? bytes : undefined;
}
