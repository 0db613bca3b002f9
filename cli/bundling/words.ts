/** A page's own words: those of its language, and then a teacher's. Both are files of one form. */
import { fs, path, readWithin, UsageError } from "#process";
import { MAX_TOML_BYTES } from "../../runtime/core/limits.js";
import { TomlFile } from "../../runtime/formats/toml.js";
import { words, type Words } from "../../runtime/hosts/browser/words.js";
import { distFolder } from "../compiling/installation.js";
import { Failure, TOML_REPORTER } from "../terminal/failure.js";
import * as problems from "../terminal/messages.js";

const FOLDER = path.join(distFolder, "../docs/words");

function wordsIn(file: string): Partial<Words> {
  let bytes: Uint8Array;
  try {
    bytes = readWithin(file, MAX_TOML_BYTES);
  } catch (error) {
    throw new Failure(problems.cannotRead(file, error));
  }
  const toml = new TomlFile(file, bytes, TOML_REPORTER);
  return Object.fromEntries(
    toml.keys([], Object.keys(words)).flatMap((key) => (key in words ? [[key, toml.string([key])]] : [])),
  );
}

export function wordsFor(language: string, file: string | undefined): Partial<Words> {
  const languages = ["en", ...fs.readdirSync(FOLDER).map((name) => path.basename(name, ".toml"))];
  const isKnown = languages.includes(language);
  // A teacher's own words may be in any language.
  if (!isKnown && (file === undefined || !/^[a-z]{2,3}(-\w+)?$/i.test(language)))
    throw new UsageError(
      `--lang knows no "${language}".`,
      `It takes ${languages.join(", ")}, or any other code with --words.`,
    );
  return {
    ...(isKnown && language !== "en" && wordsIn(path.join(FOLDER, `${language}.toml`))),
    ...(file !== undefined && wordsIn(file)),
  };
}
