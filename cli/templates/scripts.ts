/** The scripts of a new project, in either language. */

export interface Template {
  readonly name: string;
  /** Undefined for a project without native code. */
  readonly crate: string | undefined;
  readonly hasLibrary: boolean;
  readonly hasKit: boolean;
  readonly isQuiz: boolean;
  readonly language: "mus" | "non";
}

export const STARTER_KIT = "starter";
export const QUIZ_OPTIONS = '--hide roll,source,downloads --title "Ear training"';

/** The parts that are not switched off, with an empty line between them. */
export const paragraphs = (...parts: (string | false | undefined)[]): string =>
  `${parts.filter(Boolean).join("\n\n")}\n`;

function musScripts({ name, crate, hasLibrary, hasKit }: Template): Record<string, string | false> {
  const triad = `## The notes of a major triad.
function triad(note root) {
    return [root, root.transpose(4), root.transpose(7)];
}`;
  const native = `private nativeMean = native("${crate}", "mean(values: list) -> number");
private nativeScale = native("${crate}", "scale(values: list, factor: number) -> list");

## The average of the numbers, worked out in Rust.
function mean(values) = nativeMean(values);

## The numbers multiplied by the factor, in Rust.
function scaled(values, factor) = nativeScale(values, factor);`;
  return {
    "main.mus": paragraphs(
      hasLibrary ? 'import "lib.mus";' : triad,
      "println(triad(@c));\nsynth(triad(@c) + triad(@f) + triad(@g) + [@c5:2]);",
      hasKit &&
        `# The kit has a kick on @c2, a snare on @d2 and a hi-hat on @f#2.\nsynth({ kit -> "${STARTER_KIT}" }, [@c2, @d2, @c2, @d2], 8 ^ @f#2:8);`,
    ),
    "lib.mus": hasLibrary && paragraphs(`## What ${name} is for.`, triad, crate && native),
    "try-native.mus": !!crate && paragraphs('import "lib.mus";', 'println(mean([1, 2, 6]), " ", scaled([1, 2], 1.5));'),
  };
}

function nonScripts({ name, crate, hasLibrary, hasKit }: Template): Record<string, string | false> {
  const triad = `/// The notes of a major triad, one after another.
fn triad(root) {
  [root (root + 4) (root + 7) (root + 12)]
}`;
  const native = `private let native_mean = native("${crate}", "mean(values: list) -> number");
private let native_scale = native("${crate}", "scale(values: list, factor: number) -> list");

/// The average of the numbers, worked out in Rust.
fn mean(values) { native_mean(values) }

/// The numbers multiplied by the factor, in Rust.
fn scaled(values, factor) { native_scale(values, factor) }`;
  return {
    "main.non": paragraphs(
      `use "std/instruments" { Sampler, Kit };${hasLibrary ? '\nuse "./lib" { triad };' : ""}`,
      !hasLibrary && triad,
      `let drums = AudioTrack("drums").load_instrument(Sampler(Kit("${hasKit ? STARTER_KIT : "basic"}")));\ndrums << [bd sd bd sd, hh*8];`,
      "let keys = MidiTrack(1);\nkeys << <(triad(C4)) (triad(F4)) (triad(G4)) (triad(C4))>;",
      "PRINT triad(C4);\nPLAY;",
    ),
    "lib.non": hasLibrary && paragraphs(`/// What ${name} is for.`, triad, crate && native),
    "try-native.non":
      !!crate && paragraphs('use "./lib" { mean, scaled };', 'PRINT f"{mean(#[1, 2, 6])} {scaled(#[1, 2], 1.5)}";'),
  };
}

export const scriptsOf = (template: Template): Record<string, string | false> =>
  (template.language === "mus" ? musScripts : nonScripts)(template);
