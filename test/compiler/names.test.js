// The library grows, and a script's own names must mean what they did.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { non, printed, script } from "../support/quick.js";

const printedByNon = (source) => non(source).stdout;

test("a .non variable is NUL until its `let` has run, whatever the library has of that name", () => {
  for (const name of ["stack", "chord", "Delay", "master", "unheard"]) {
    const source = `fn isSet() { ${name} != NUL } PRINT isSet(); PRINT ${name} != NUL; let ${name} = 1; PRINT isSet();`;
    assert.is(printedByNon(source), "false\nfalse\ntrue\n", name);
  }
  assert.is(printedByNon("if true { let stack = 1; } PRINT stack;"), "NUL\n");
});

test("a .non function that is called too early is not the library's", () => {
  const { stdout, stderr } = non("PRINT stack([C4], [E4]); fn stack(a, b) { 1 }");
  assert.is(stdout, "");
  assert.match(stderr, /`stack`.*main\.non:1:7/s);
});

test("a .mus variable that is not set is an error, whatever the library has of that name", () => {
  for (const source of [
    "println(scale); scale = 1;",
    "function f() = scale; println(f()); scale = 1;",
    "function f(c) { if (c) { scale = 1; } return scale; } println(f(false));",
    "import smnp.io; if (true) { scale = 1; } println(scale);",
  ]) {
    const { stdout, stderr } = script(source);
    assert.is(stdout, "", source);
    assert.match(stderr, /`scale`/, source);
  }
});

test("the library's function is meant where only a function will do", () => {
  assert.is(printed("all = [[@c, @e]].map(chord); chord = chord([@d]); println(all.size, typeOf(chord));"), "1chord\n");
  assert.is(printedByNon("let all = #[[C4]].map(stack); let stack = stack([D4]); PRINT all.length();"), "1\n");
});

test("the languages' first functions still show through a variable that is not set", () => {
  assert.is(printed("say = println; println = 1; say(println);"), "1\n");
  assert.is(printedByNon("let old = abs; fn abs(x) { old(x) + 1 } PRINT abs(-1);"), "2\n");
});

test.run();
