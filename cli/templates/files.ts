/** The files of a new project. */
import { fs, path } from "#process";
import { wavFile } from "../../runtime/codecs/wav.js";
import { drumSound } from "../../runtime/audio/instruments/drums.js";
import { distFolder } from "../compiling/installation.js";
import { paragraphs, QUIZ_OPTIONS, scriptsOf, STARTER_KIT, type Template } from "./scripts.js";

type Files = Record<string, string | Uint8Array | false>;

const RUST = `//! Scripts pass a number as an \`f64\`, and a list as a pointer and a length.

use std::slice;

unsafe fn list<'a>(values: *const f64, length: usize) -> &'a [f64] {
    if length == 0 { &[] } else { slice::from_raw_parts(values, length) }
}

/// # Safety
/// \`values\` must point to \`length\` numbers.
#[no_mangle]
pub unsafe extern "C" fn mean(values: *const f64, length: usize) -> f64 {
    list(values, length).iter().sum::<f64>() / length.max(1) as f64
}

/// A function that gives a list fills \`out\` as far as it reaches, and returns the length that it
/// needs. If that is more than \`capacity\`, it is called again with enough.
///
/// # Safety
/// \`values\` must point to \`length\` numbers, and \`out\` to room for \`capacity\`.
#[no_mangle]
pub unsafe extern "C" fn scale(values: *const f64, length: usize, factor: f64, out: *mut f64, capacity: usize) -> usize {
    for (slot, value) in slice::from_raw_parts_mut(out, capacity).iter_mut().zip(list(values, length)) {
        *slot = value * factor;
    }
    length
}
`;

function crateFiles(crate: string): Files {
  const manifest = `[package]\nname = "${crate}"\nversion = "0.1.0"\nedition = "2021"`;
  return {
    "native/Cargo.toml": paragraphs(manifest, '[lib]\ncrate-type = ["cdylib"]', "[workspace]"),
    "native/src/lib.rs": RUST,
  };
}

function kitFiles(): Files {
  const drums = Object.entries({ bd: 36, sd: 38, hh: 42 });
  const samples = drums.map(([name]) => `${name} = { files = ["${name}.wav"], velocity = 0.7 }`);
  return {
    [`kits/${STARTER_KIT}/kit.toml`]: paragraphs(
      '[kit]\nname = "Starter"\nmode = "oneshot"',
      `[samples]\n${samples.join("\n")}`,
    ),
    ...Object.fromEntries(drums.map(([name, key]) => [`kits/${STARTER_KIT}/${name}.wav`, wavFile(drumSound(key))])),
  };
}

function readme({ name, crate, hasLibrary, hasKit, isQuiz, language }: Template): string {
  const use = `${language === "mus" ? "import" : "use"} "${name}";`;
  return paragraphs(
    `# ${name}`,
    `Play it, or render it to a file:\n\n    smnp main.${language}\n    smnp main.${language} --wav ${name}.wav`,
    isQuiz && `Make \`main.html\`, the one file that pupils need:\n\n    smnp bundle main.mus ${QUIZ_OPTIONS}`,
    crate && `Build the Rust code in \`native/\`, and try it:\n\n    smnp build\n    smnp try-native.${language}`,
    (hasLibrary || hasKit) &&
      `Once this repository is pushed, others install it with \`smnp install gh:USER/${name}\`.`,
    hasLibrary && `They load its code with \`${use}\`.`,
    hasKit && `Its kit is \`${name}/${STARTER_KIT}\` to them.`,
  );
}

/** A teacher has no use for a manifest, a licence or a repository. */
export const isPackage = ({ isQuiz, hasLibrary, hasKit }: Template): boolean => !isQuiz || hasLibrary || hasKit;

export function templateFiles(template: Template, author: string | undefined): Files {
  const { name, crate, hasKit } = template;
  const quiz = template.isQuiz && {
    "main.mus": fs.readFileSync(path.join(distFolder, "../examples/ear-training.mus"), "utf8"),
  };
  if (quiz && !isPackage(template)) return quiz;
  const licence = fs.readFileSync(path.join(distFolder, "..", "LICENSE"), "utf8");
  const about = [
    "[package]",
    `name = ${JSON.stringify(name)}`,
    'version = "0.1.0"',
    ...(author ? [`authors = [${JSON.stringify(author)}]`] : []),
  ];
  return {
    "smnp.toml": paragraphs(about.join("\n"), "[dependencies]", crate && '[native]\ncrate = "native"'),
    "README.md": readme(template),
    LICENSE: licence.replace(
      /^Copyright .*/m,
      () => `Copyright (c) ${new Date().getFullYear()} ${author ?? `the authors of ${name}`}`,
    ),
    ".gitignore": [
      "/dependencies/",
      "smnp-runtime/",
      "/*.wav",
      ".DS_Store",
      ...(crate ? ["/native/target/", "/lib/"] : []),
      "",
    ].join("\n"),
    ...scriptsOf(template),
    ...quiz,
    ...(hasKit && kitFiles()),
    ...(crate !== undefined && crateFiles(crate)),
  };
}
