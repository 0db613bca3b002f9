/**
 * What people bring from Python, JavaScript, Strudel, Sonic Pi, LilyPond and our other language. The parser or the resolver
 * has found a mistake by then, and a row that fits its line only has the better advice.
 */
import type { Problem } from "../runtime/core/diagnostics/diagnostic.js";
import type { Span } from "./source.js";

/** `$1` in the advice is what the pattern's first group took. Either language may have none. */
type Habit = readonly [pattern: RegExp, mus: string | undefined, non?: string];

const SEND = "Send a pattern to a track, and play: `MidiTrack(10) << [bd sd]; PLAY;`.";
const STRUDEL = "Patterns belong in a .non file, with no quotes: `MidiTrack(1) << [C4 E4 G4]; PLAY;`.";
const FOR = "A loop is written `for i in range(4) { … }`, `for item in items { … }` or `do 4 { … }`.";

// prettier-ignore
const HABITS: readonly Habit[] = [
  [/\blambda\b|[=(,] *(?:\w+|\([\w, ]*\)) *=>/, "A function without a name is written `function(n) = n.transpose(12)`.", "A function without a name is written `fn(x) { x.fast(2) }`."],
  [/^ *(?:def|function|func|define)\b/, undefined, "A function is written `fn name(a, b) { … }`."],
  [/^ *(?:const|var|int|float) +(\w+)/, undefined, "A variable is declared with `let $1 = …;`."],
  [/\belif\b|\belse?if\b/, "Write `else if`.", "Write `else if`."],
  [/^ *while\b/, undefined, "There is no `while`: write `loop { if … { break; } }`."],
  [/^ *for *\(|^ *for\b.*(?:\.\.|: *$| of )/, undefined, FOR],
  [/(\d+)[. ]times\b/, "To repeat, write `$1 ^ { … }`.", "To repeat, write `do $1 { … }`."],
  [/^ *live_loop\b|^ *loop +do\b/, "For music that goes round, write `true ^ { … }`, or a pattern in a .non file.", `A pattern goes round by itself. ${SEND}`],
  [/^ *(?:if|else)\b[^{"]*: *(?:$|\w)/, "Write `if (x > 3) { … } else { … }`, with no colon.", "Write `if x > 3 { … } else { … }`, with no colon."],
  [/^ *if\b.*\bthen\b/, "Write `if (x > 3) { … }`, with no `then`.", "Write `if x > 3 { … }`, with no `then`."],
  [/^ *(?:use_bpm|setcp[sm]|\\tempo|bpm(?= *[(\d])|set_bpm|set_?[tT]empo|setB[pP][mM])\b/, "The tempo is a setting: `synth({ bpm -> 100 }, tune)`.", "Set the tempo with `setbpm(100);`."],
  [/^ *(?:bpm|tempo) *=|^ *tempo\b|\bbpm *->/, undefined, "Set the tempo with `setbpm(100);`."],
  [/@[a-h] +(?:sharp|flat)\b/, "A sharp is `#` and a flat `b`, straight after the letter: `@f#`, `@eb`."],
  [/(?<![#\w)\]])\[[^\](]*\w [-.][ \]]/, undefined, "A rest is `~`, and steps are grouped with brackets: `[[bd sd] ~ hh]`."],
  [/^ *use_synth\b|^ *with_fx\b/, "A sound is chosen by a setting: `midi({ instrument -> 40 }, tune)`.", 'A sound belongs to a track: `AudioTrack().load_instrument(Synth("saw"))`, after `use "std/instruments" { Synth };`.'],
  [/^ *(?:play|play_pattern\w*|play_chord|sample) +[:\w[(]/, "To play notes, write `synth(@c, @e, @g)`.", SEND],
  [/^ *sleep +[\d.]/, "A rest is a number in a tune: `synth(@c, 4, @e)`. To wait a second, write `sleep(1)`.", "A rest is `~` in a pattern: `[C4 ~ E4]`."],
  [/^ *\$:|^ *d\d+ *\$|^ *(?:s|n|note|sound) *\(? *"/, STRUDEL, `Unlike in Strudel, a pattern such as \`[bd sd]\` has no quotes. ${SEND}`],
  [/\\(?:relative|time|key|clef|new|score|repeat)\b|[=(] *\d+\/\d+ +@|\$ *\d+:\d/, "A staff is written `$ 3/4 @c @d:8 @e:8 @f | @g:2d ||`, after `import smnp.audio.midi;`."],
  [/@?\b[a-h][#b]?(?:is|es)?(?:'+|,,)/, "The octave is a number after the note: `@c5` lies above `@c`, and `@c3` below."],
  [/<@?[a-h]\S* +@?[a-h][^>]*>|@\S+ *&& *@/, "A chord is written `@c & @e & @g`."],
  [/[([] *[a-h][#b]?\d? +[a-h][#b]?\d?\b/, "Each note starts with `@`, and commas part them: `@c, @d, @e`."],
  [/[( ]:([a-z]\w*)/, 'There are no symbols such as `:$1`. A note is written `@c`, and a text `"$1"`.'],
  [/\.reverse\b/, "For a list backwards, write `-line`."],
  [/(\w+) *(?:\+\+|--) *(?:[;)]|$)/, "To count, write `$1 = $1 + 1`.", "To count, write `$1 += 1;`."],
  [/([=!])==/, "To compare, write `$1=`.", "To compare, write `$1=`."],
  [/\b(?:and|or|not)\b/, undefined, "Write `&&` for and, `||` for or, and `!` for not."],
  [/ \? .* : /, "There is no `? :`. Write `if (condition) x = 1 else x = 2`.", "There is no `? :`. Write `if condition { 1 } else { 2 }`."],
  [/`.*`|\$\{/, 'A text stands in double quotes. To show a value in it, write `println("n is ", n)`.', 'A text stands in double quotes. To put a value in it, write `f"n is {n}"`.'],
  [/[=(,] *\{ *"?\w+"? *: /, "A map is written `{ key -> value, … }`.", "A dict is written `#{ key: value }`."],
  [/\bconsole\.\w+|^ *puts\b|^ *print +["\w]/, 'To show something, write `println("hello")`.', 'To show something, write `PRINT "hello";`.'],
  [/\b(?:Math|math|np|random)\.(?:random|randint|choice)\b/, "`rand(1, 6)` gives a number by chance, and `sample(items)` an item.", "`rand()` gives a number by chance."],
  [/\b(?:Math|math)\.(\w+)/, "Functions need no `Math.` before them. `smnp help library` lists them.", "Functions need no `Math.` before them: `$1(x)`."],
  [/^ *(?:from +smnp +)?import +(?:smnp\.)?(midi|synth)\b/, "Write `import smnp.audio.$1;`."],
  [/^ *(?:import +(?!smnp|")|from +\S+ +import\b|require\b)/, 'The library needs no import. Another script is loaded by `import "file.mus";`.', 'A module is loaded by `use "std/instruments" { Synth };`.'],
  [/^ *import\b/, undefined, 'A module is loaded by `use "std/instruments" { Synth };`.'],
  [/\b(?:None|null|nil|undefined)\b/, "There is no such value. Use an empty list, or `false`.", "Write `NUL`."],
  [/\bTrue\b|\bFalse\b/, "Write `true` or `false`.", "Write `true` or `false`."],
  [/\.(?:forEach|each)\b/, "To go through a list, write `items as item ^ { … }`.", "To go through an array, write `for item in items { … }`."],
  [/^ *class\b/, "There are no classes. Keep values together in a map: `{ name -> 1 }`."],
  [/(?:^ *|[.;] *)(?:play|Play|start|PLAY(?=\())(?:\(\))? *(?:;|$)/, undefined, "To start the music, write `PLAY;`."],
  [/\.rev\b/, undefined, "Write `.reverse()`."],
  [/\brev\b(?! *\()/, undefined, "Write `fn(p) { p.reverse() }`."],
  [/^ *(\w+) *= *[[<]/, undefined, "A new variable is declared with `let $1 = …;`. A track gets its pattern with `<<`."],
  [/(?:Track\(.*\)|^ *\w+) +(?:= *[[<]|<-? +\[)/, undefined, "A track gets its pattern with `<<`."],
  [/\b(?:track|channel|midi)\(\d/i, undefined, "A track is made by `MidiTrack(1)`, and channel 10 is for drums."],
  [/\blyrics\([^"]*, *[a-z][\w-]*[ ,]+[a-z][^"]*$/i, 'The words stand in quotes: `lyrics(tune, "Twin-kle, twin-kle")`.'],
  [/^ *PLAY\b|\w*Track\(.*<</, "That belongs to the language of patterns, whose files end in .non. Here, `synth` and `midi` play at once."],
  [/^ *(synth|midi|println) +[@$\w"]/, "A call needs parentheses: `$1(…)`."],
  [/\.(\w+) +\d+ *;|^ *midi_?track +[\d<]/i, undefined, "A call needs parentheses, as in `MidiTrack(10)` and `.fast(2)`."],
  [/^ *(\w+) *= *[({]? *@[a-h][^\s,]*, *@/, "A list stands in square brackets: `$1 = [@c, @d, @e]`."],
  [/<< *\(? *(?:[A-G][#b]?\d|bd|sd|hh) +\w/, undefined, "A pattern stands in square brackets: `[C4 E4 G4]`."],
  [/@[a-h][^,]*, *(?:r\d+|[-_~]) *[,)\]]/, "A rest is a number by itself: `4` lasts a quarter."],
  [/@[a-h][#b]?\d?(?:\.\d|:[a-z])/, "A duration is a colon and a number: `@c:2` is a half note, and `@c:4d` a dotted quarter."],
  [/\b([A-G])\d#/, undefined, "The sharp stands before the octave: `$1#4`."],
  [/\d +\^ *[[<]/, undefined, "`^` belongs to .mus. A pattern goes round by itself, and `[C3 G3]*2` plays it twice in a bar."],
  [/^ *function +\w+ *(?:\{|\(.*\) *(?::|= *\{ *(?:return|$)))/, "A function is written `function name(parameters) { … }`."],
  [/^ *(\w+) *== *[[$].*;/, "To give it a value, write `$1 = …`, with one `=`."],
  [/^ *(?!function|let|var|const|return|else|private)[a-z]+[- ][a-z]\w* *=(?!=)/, "A name has no space or hyphen: write `my_tune`."],
  [/^(?!.*function).*[(,>] *(?!not )[a-z]\w+ +[a-z]\w+ *[,)}]/i, 'A name has no spaces, as in `my_tune`, and a text stands in quotes: `"The Star"`. Between two values comes a `,`.'],
];

/** Those whose own advice is only a guess. A mistake in a name must lie within what the row matches. */
const OF_SYNTAX = /^(unexpected|stray-character|wrong-quote|missing-s|missing-value|reserved-word|not-a-place|bad-n)/;
const OF_NAMES = /^(unknown-(variable|function|method|property|field|module)|undeclared|assigns-undeclared)/;

export function withHabit(problem: Problem, { file, start, end }: Span): Problem {
  const isSyntax = OF_SYNTAX.test(problem.code);
  if (!isSyntax && !OF_NAMES.test(problem.code)) return problem;
  const lineStart = Math.max(start - 200, file.text.lastIndexOf("\n", start - 1) + 1);
  const isNon = /\.non$/i.test(file.path);
  // What stands in strings and comments is no habit.
  const [whole = ""] = file.text.slice(lineStart, start + 200).split("\n");
  const line = whole
    .replace(/"[^"]*"/g, (text) => `"${"x".repeat(text.length - 2)}"`)
    .replace(isNon ? /\/\/.*/ : /(?<!@\w)#.*/, "");
  for (const [pattern, ...advice] of HABITS) {
    const [hint, found] = [advice[Number(isNon)], pattern.exec(line)];
    if (!hint || !found) continue;
    const from = lineStart + found.index;
    if (!isSyntax && (end <= from || start >= from + found[0].length)) continue;
    const message = isSyntax && problem.code !== "unexpected" ? "This is written differently here." : problem.message;
    return { ...problem, message, hint: hint.replaceAll("$1", found[1] ?? ""), fix: undefined };
  }
  return problem;
}
