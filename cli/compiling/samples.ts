/** Holds the words of a program's patterns against its kits, without playing it. */
import { findKit } from "#process";
import type { Diagnostic } from "../../runtime/core/diagnostics/diagnostic.js";
import { BUILT_IN_BREAK, BUILT_IN_KITS, DRUM_KEYS } from "../../runtime/core/drum-table.js";
import { namedKey } from "../../runtime/core/spelling.js";
import { describeKit } from "../../runtime/kits/description.js";
import type { Compiled } from "../../transpiler/internal.js";
import { TOML_REPORTER } from "../terminal/failure.js";
import * as problems from "../terminal/messages.js";

export function unknownSamples(compiled: Compiled): Diagnostic[] {
  const known = [...DRUM_KEYS.keys()];
  const isKnown = (word: string): boolean =>
    namedKey(word) !== undefined || known.some((name) => name.toLowerCase() === word.toLowerCase());
  const words = compiled.sampleWords().filter(({ name }) => !isKnown(name));
  for (const { name } of words.length > 0 ? compiled.assets.filter(({ kind }) => kind === "kit") : []) {
    const folder = name === undefined ? undefined : findKit(name, compiled.paths);
    if (folder && !("searched" in folder))
      known.push(
        ...describeKit(folder, { ...TOML_REPORTER, warn: () => undefined })[0].samples.map((sample) => sample.name),
      );
    else if (name === "breaks") known.push(BUILT_IN_BREAK);
    // A kit that cannot be looked into may have any word.
    else if (!BUILT_IN_KITS.includes(name ?? "")) return [];
  }
  return words.flatMap(({ name, place }) =>
    isKnown(name) ? [] : { severity: "warning", ...problems.unknownSample(name, known), ...place },
  );
}
