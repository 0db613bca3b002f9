/** The kinds of value, as bits, so that a set of kinds is one number. */
export const Kind = {
  Integer: 1,
  Float: 2,
  String: 4,
  Bool: 8,
  Note: 16,
  List: 32,
  Map: 64,
  Sound: 128,
  Type: 256,
  Function: 512,
  Nul: 1024,
  /** Anything that is told apart by a type name: a pattern, a track, an instance of a class. */
  Object: 2048,
  /** The item that a loop collects from a body without a value. */
  Nothing: 4096,
  Chord: 8192,
} as const;

export type Kinds = number;

export const NUMBER_KINDS: Kinds = 3;
export const ALL_KINDS: Kinds = 16383;

/** Edition 2019's word for each kind. Other dialects replace some of them in messages. */
export const KIND_WORDS: Readonly<Record<Kinds, string>> = {
  1: "integer",
  2: "float",
  4: "string",
  8: "bool",
  16: "note",
  32: "list",
  64: "map",
  128: "sound",
  256: "type",
  512: "function",
  1024: "nul",
  2048: "object",
  4096: "no value",
  8192: "chord",
};

/** A dialect's replacements for `KIND_WORDS`. */
export type Vocabulary = Readonly<Record<string, string>>;

export const NON_VOCABULARY: Vocabulary = {
  integer: "Number",
  float: "Number",
  string: "String",
  bool: "Boolean",
  note: "Note",
  list: "Array",
  map: "Dict",
  function: "Function",
  nul: "Nul",
};

export function wordFor(kind: Kinds, vocabulary: Vocabulary): string {
  const word = KIND_WORDS[kind] ?? "";
  return vocabulary[word] ?? word;
}

export function wordsFor(kinds: Kinds, vocabulary: Vocabulary): string[] {
  const words = Object.entries(KIND_WORDS)
    .filter(([kind]) => kinds & Number(kind))
    .map(([, word]) => vocabulary[word] ?? word);
  return [...new Set(words)];
}
