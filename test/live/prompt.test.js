import { test } from "uvu";
import * as assert from "uvu/assert";
import { slow } from "../support/command.js";
import { DIALECTS, randomProgram } from "../support/generating.js";
import { outcomeAtPrompt, outcomeOf } from "../support/in-process.js";
import { forSeeds } from "../support/random.js";

/** Its lines come one at a time, or as `isCut` says. */
async function assertSameAsFile(dialect, source, isCut = () => true) {
  const groups = [];
  for (const line of source.split("\n")) {
    if (groups.length === 0 || isCut()) groups.push([line]);
    else groups.at(-1).push(line);
  }
  const edition = dialect === "non" ? undefined : Number(dialect);
  const { output, failedAt } = await outcomeOf({ source, filename: edition ? "a.mus" : "a.non" }, { edition });
  assert.equal(await outcomeAtPrompt(edition ?? "non", groups), { output, hasFailed: Boolean(failedAt) }, source);
  return output;
}

const holdsFor = (dialect, count) =>
  forSeeds(count, (random) =>
    assertSameAsFile(dialect, randomProgram(dialect, random).source, () => random.below(3) > 0),
  );

for (const dialect of DIALECTS) {
  test(`random programs do the same at the prompt as in a file (${dialect})`, () => holdsFor(dialect, 2));
  slow(test)(`more of them do (${dialect})`, () => holdsFor(dialect, 15));
}

// prettier-ignore
const TYPED = [
  ["non", "a field of a later class", "let key = fn(v) { v.key };\nclass V { let key = C4; }\nPRINT key(V());", "C4\n"],
  ["non", "a method of a later class", "let go = fn(v) { v.reverse() + v.own() };\nclass V { fn reverse() { 1 } fn own() { 2 } }\nPRINT go(V());", "3\n"],
  ["non", "a later class's own push", "let go = fn(v) { v.push(1) };\nclass V { fn push(x) { 7 } }\nPRINT go(V());", "7\n"],
  ["non", "the annotation of a later field", 'fn set(v, x) { v.n = x; }\nclass V { let n: Number = 0; }\nset(V(), 1); PRINT 1;\nset(V(), "a"); PRINT 2;', "1\n"],
  ["non", "later classes as an annotation", "fn f(v: V) { 1 }\nclass V {}\nlet a = V();\nclass V {}\nPRINT f(a) + f(V());\nPRINT f(2);", "2\n"],
  ["non", "documentation", "/// Adds\n/// one.\nfn next(x) { x + 1 }\nshow(next);", 'Function: next(x)\n"Adds\\none."\n'],
  ["non", "a function's identity", "fn f() { 1 }\nlet all = #[f, abs];\nPRINT #[all.index_of(f), all.index_of(abs)];", "[0, 1]\n"],
  ["non", "an annotation that changes", 'let n = 1;\nfn set(x) { n = x; }\nset("a");\nlet n: Number = 9;\nset(2); PRINT n;\nset("b"); PRINT n;', "2\n"],
  ["non", "an annotation that lasts", 'let n: Number = 1;\nn = 2; PRINT n;\nn = "a"; PRINT n;', "2\n"],
  ["non", "an assigned function", "fn set(m) { f = m; }\nfn f(x) { x }\nset(fn(x) { x * 2 });\nPRINT f(5);", "10\n"],
  ["non", "a captured value", "let x = 1; let f = fn() { x };\nx = 2;\nPRINT f();", "1\n"],
  ["non", "a library module", 'use "std/instruments" as i;\nfn make() { i.Synth() }\nPRINT make();', "<Synth saw>\n"],
  ["2019", "a later method", "f = function(x) = x.twice()\nextend integer as n with function twice() = 2 * n\nprintln(f(2))", "4\n"],
  ["2019", "a later constant", "f = function() = [K, K()]\nfunction K = 3\nprintln(f())", "[3, 3]\n"],
  ["2019", "a later overload", "function f(integer n) = 1\ng = f; h = function(x) = f(x)\nfunction f(string s) = 2\nprintln(g(\"\"), h(\"\"), g == f)", "22true\n"],
  ["2019", "a later overload of the library's", "g = function(x) = transpose(1, x)\nfunction transpose(integer n, string s) = s\nprintln(g(\"a\"), g(@c))", "aCIS\n"],
  ["2019", "a variable beside a function", "function f(x) = 1\nfunction g() = f(0)\nf = 5\nprintln(g())\nf = function(x) = 2\nprintln(g())", "1\n2\n"],
  ["2019", "a library function's identity", "p = println\nprintln(p == println)", "true\n"],
  ["2019", "a captured value", "x = 1; f = function() = x\nx = 2\nprintln(f())", "1\n"],
  ["2019", "a private variable", "private x = 1\nprivate function f() = x\nprintln(f())", "1\n"],
  ["2019", "statements broken anywhere", "m = {\na\n-> 1 }\nfunction\nf() =\n2 as\ni ^ i\nif\n(true) print(m, f())", "{'a' -> '1'}[0, 1]"],
  ["non", "statements broken anywhere", 'use "std/instruments" {\nSynth };\nPRINT\n3 -\n1;', "2\n"],
  ["2020", "an outer variable in a block", "x = 1\n{ x = 2; y = 3; }\nprintln(x)\nprintln(y)", "2\n"],
];

for (const [dialect, what, source, output] of TYPED)
  test(`typed line by line: ${what} (${dialect})`, async () =>
    assert.is(await assertSameAsFile(dialect, source), output));

// prettier-ignore
for (const [dialect, source, output] of [
  ["2019", 'if (true) {\n  print("a")\n}\n# or\n\nelse {\n  print("b")\n}\nn = [1]\n  .map(function(x) = x * 2)\n  + [3]\nm = 5\n- 1\nprint(n, m)', "a[2, 3]4"],
  ["2020", `tune = [\n${"  @c,\n".repeat(40)}  @d]\n  as n\n  ^ 1\nprint(tune.size)`, "41"],
  ["non", "if false { PRINT 1; }\nelse { PRINT 2; }\n/* a\nb */\nlet a = #[3, 4]\n  .reverse()\n  [0];\nPRINT a;", "2\n4\n"],
]) {
  test(`lines that arrive together are read as in a file (${dialect})`, async () => {
    assert.is(await assertSameAsFile(dialect, source, () => false), output);
  });
}

test.run();
