/** All that differs between the dialects once they are parsed. No later phase asks which one it has. */
import type { Problem } from "../runtime/core/diagnostics/diagnostic.js";
import { Kind, type Kinds, NON_VOCABULARY, type Vocabulary } from "../runtime/core/kinds.js";
import type { LibraryName } from "../stdlib/catalogue.js";
import * as problems from "./messages/index.js";
import { OPERATORS_2019, OPERATORS_2020 } from "./operators/mus.js";
import { OPERATORS_NON } from "./operators/non.js";
import type { Operators } from "./operators/operator.js";

/** What one of a loop's names takes. */
export type LoopRole = "item" | "index" | "key" | "unset";

export interface Dialect {
  /** Its own library first. A later one supplies the names that the earlier ones lack. */
  readonly libraries: readonly [LibraryName, ...LibraryName[]];
  /** The functions that an unset variable of the same name falls back on. This list is closed: see `resolve/library.ts`. */
  readonly coreNames: readonly string[];
  readonly operators: Operators;
  /** Where assignment makes a variable: in the running call, in the innermost block, or nowhere, as `let` does that. */
  readonly scopes: "call" | "block" | "declared";
  /** The roles of so many names in a loop over this kind of value, if there is such a loop. */
  loopRoles(kind: Kinds, names: number): readonly LoopRole[] | undefined;
  /** Whether a loop may have more names than it can set. */
  readonly leavesSurplusNames: boolean;
  /** Whether an `if` that is a loop's body gives the value of its branch. */
  readonly ifHasValue: boolean;
  readonly refusesDuplicateKeys: boolean;
  readonly checksDefaults: boolean;
  /** Whether 2 and 2.0 are the same value. */
  readonly hasOneNumber?: true;
  readonly vocabulary: Vocabulary;
  /** For editors: its keywords between spaces, what starts a line of a doc comment, and whether `[` opens a pattern. */
  readonly keywords: string;
  readonly docMarker: string;
  readonly hasPatterns?: true;
  /** What to say of code that only the next of its libraries could run. */
  readonly otherEdition?: Problem;
}

const MUS_WORDS = {
  coreNames:
    `adsr alert bpm constant cresc debug envelope exit fft flat flatten Float instrument Int Integer interval Map max
    metronome micLevel midi midiHelp min mod native Note noteFromInt noteFromIntRepr noteRange overtones pause pick plot
    print println quintuplet rand random range read sample semitones show shuffle sleep Sound stacktrace stringInterval
    synth transpose transposeTo triplet tuning tuplet typeOf velocity wait wave`.split(/\s+/),
  keywords: "and as else extend false function if import not or private return throw true with",
  docMarker: "##",
};

const ROLES_2019: Readonly<Record<Kinds, readonly LoopRole[]>> = {
  [Kind.Integer]: ["item"],
  [Kind.List]: ["index", "item"],
  [Kind.Map]: ["index", "key", "item"],
};

const EDITION_2019: Dialect = {
  libraries: ["2019", "2020", "theory", "marks", "hearing", "packages"],
  operators: OPERATORS_2019,
  scopes: "call",
  loopRoles(kind, names) {
    const roles = ROLES_2019[kind];
    return roles && names <= roles.length ? roles.slice(roles.length - names) : undefined;
  },
  leavesSurplusNames: false,
  ifHasValue: false,
  refusesDuplicateKeys: true,
  checksDefaults: true,
  vocabulary: {},
  ...MUS_WORDS,
  otherEdition: problems.otherEdition(2019, problems.editionHints[2020]),
};

const ROLES_2020: Readonly<Record<Kinds, readonly LoopRole[]>> = {
  [Kind.Integer]: ["item"],
  [Kind.String]: ["item", "index"],
  [Kind.List]: ["item", "index"],
  [Kind.Map]: ["item", "key", "index"],
};

const EDITION_2020: Dialect = {
  libraries: ["2020", "2019", "theory", "marks", "hearing", "packages"],
  operators: OPERATORS_2020,
  scopes: "block",
  loopRoles(kind, names) {
    const roles = ROLES_2020[kind];
    return roles && Array.from({ length: names }, (_, index) => roles[index] ?? "unset");
  },
  leavesSurplusNames: true,
  ifHasValue: true,
  refusesDuplicateKeys: false,
  checksDefaults: false,
  vocabulary: { integer: "int" },
  ...MUS_WORDS,
  otherEdition: problems.otherEdition(2020, problems.editionHints[2019]),
};

const ROLES_NON: Readonly<Record<Kinds, readonly LoopRole[]>> = {
  [Kind.Integer]: [],
  [Kind.String]: ["item"],
  [Kind.List]: ["item"],
  [Kind.Map]: ["key"],
  [Kind.Object]: ["item"],
};

export const NON: Dialect = {
  libraries: ["non", "packages"],
  coreNames:
    `abs Array AudioTrack ceil clamp concat cos euclid exp floor Kit length log log2 max midi_export MidiTrack min
    native num Pattern pow print rand range round Sampler SamplerMelodic Sequence setbpm show sin slice sqrt str tan
    type`.split(/\s+/),
  operators: OPERATORS_NON,
  scopes: "declared",
  loopRoles: (kind, names) => (ROLES_NON[kind]?.length === names ? ROLES_NON[kind] : undefined),
  leavesSurplusNames: false,
  ifHasValue: false,
  refusesDuplicateKeys: false,
  checksDefaults: false,
  hasOneNumber: true,
  vocabulary: NON_VOCABULARY,
  keywords:
    "as break class continue do else false fn for if in let loop match NUL PAUSE PLAY PRINT private PUT return SEEK STOP this true use",
  docMarker: "///",
  hasPatterns: true,
};

export const EDITIONS = { 2019: EDITION_2019, 2020: EDITION_2020 };
export type Edition = keyof typeof EDITIONS;
