/** Colours, token by token. The grammars in `grammar/` have the last word on what a token is. */
import { StreamLanguage, type StringStream } from "@codemirror/language";

type Rule = readonly [pattern: RegExp, style: string | null];

const words = (list: string): RegExp => new RegExp(`^(?:${list.replaceAll(" ", "|")})(?![\\p{L}\\p{N}_])`, "u");

const COMMON: readonly Rule[] = [
  [/^\d[\w]*(?:\.\d+)?/, "number"],
  [/^[\p{L}_][\p{L}\p{M}\p{N}_]*(?=\()/u, "labelName"],
  [/^[\p{L}_][\p{L}\p{M}\p{N}_]*/u, null],
];

const MUS: readonly Rule[] = [
  [/^#.*/, "comment"],
  [/^"[^"]*"?/, "string"],
  [/^@(?:[a-hA-H][#b]?\d?|r)(?::\d+d?)?/, "atom"],
  [words("and or not if else as function return extend with import from throw true false"), "keyword"],
  ...COMMON,
];

const NON: readonly Rule[] = [
  [/^\/\/.*/, "comment"],
  [/^f?"(?:[^"\\]|\\.)*"?/, "string"],
  [/^[A-G][#b]?\d(?!\w)/, "atom"],
  [words("fn let return if else for in loop do break continue match class this use as private true false"), "keyword"],
  [/^(?:dsp (?:effect|instrument|signal|object|(?=fn))|(?:param|(?:voice )?state|buffer)(?= \w+ ?[:(]))/, "keyword"],
  [words("NUL PRINT PUT PLAY PAUSE STOP SEEK RECORD"), "keyword"],
  ...COMMON,
];

function token(stream: StringStream, rules: readonly Rule[]): string | null {
  const rule = rules.find(([pattern]) => stream.match(pattern));
  if (!rule) stream.next();
  return rule?.[1] ?? null;
}

export const LANGUAGES = {
  mus: StreamLanguage.define({
    name: "mus",
    token: (stream) => token(stream, MUS),
    languageData: { commentTokens: { line: "#" } },
  }),
  non: StreamLanguage.define({
    name: "non",
    startState: () => ({ isInComment: false }),
    token(stream, state) {
      if (!state.isInComment && !stream.match("/*")) return token(stream, NON);
      state.isInComment = !stream.match(/^.*?\*\//);
      if (state.isInComment) stream.skipToEnd();
      return "comment";
    },
    languageData: { commentTokens: { line: "//" } },
  }),
};
