import type { Problem } from "../../core/diagnostics/diagnostic.js";
import { hints } from "./names.js";
import { choices, problem } from "../../core/diagnostics/phrases.js";

export const badToml = (reason: string): Problem => problem("bad-toml", `This is not valid TOML: ${reason}.`);

export const unknownKey = (key: string, known: readonly string[]): Problem =>
  problem("unknown-key", `The key \`${key}\` is not known, and is ignored.`, choices(key, known));

export const missingKeyIn = (table: string, key: string): Problem =>
  problem("missing-key-in", `\`${table}\` needs the key \`${key}\`.`);

export const missingKit = (name: string, searched: readonly string[]): Problem =>
  problem("missing-kit", `Cannot find the kit "${name}".`, searched.length > 0 ? hints.searched(searched) : undefined);

export const emptyKit = (path: string): Problem => problem("empty-kit", `The kit "${path}" has no WAV files.`);

export const badNativeSignature = (text: string): Problem =>
  problem(
    "bad-native-signature",
    `"${text}" does not describe a native function.`,
    'Write it as in "scale(values: list, factor: number) -> list".',
  );

export const nativeUnavailable = (library: string, reason: string): Problem =>
  problem(
    "native-unavailable",
    `Cannot call the native library "${library}": ${reason}.`,
    "Build it with `smnp build` in its package, or with `smnp install --allow-build`. It runs under Node only.",
  );
