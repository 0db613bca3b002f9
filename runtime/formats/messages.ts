import type { Problem } from "../core/diagnostics/diagnostic.js";
import { choices, problem } from "../core/diagnostics/phrases.js";

export * from "../core/messages/index.js";

export const badToml = (reason: string): Problem => problem("bad-toml", `This is not valid TOML: ${reason}.`);

export const unknownKey = (key: string, known: readonly string[]): Problem =>
  problem("unknown-key", `The key \`${key}\` is not known, and is ignored.`, choices(key, known));

export const missingKeyIn = (table: string, key: string): Problem =>
  problem("missing-key-in", `\`${table}\` needs the key \`${key}\`.`);
