import { transpile } from "smnp";
import * as runtime from "smnp/runtime";
import * as lib2019 from "smnp/stdlib/2019";
import * as lib2020 from "smnp/stdlib/2020";
import * as non from "smnp/stdlib/non";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { non as runNon } from "../support/quick.js";

const { dispatch, float, func, lambda, list, map, NUL, type } = runtime;

const VALUES = [
  ...[0, 1, -3, 2n ** 70n, 0.5, float(2), "", "12", true, NUL, type("integer"), lambda("(x)", (x) => x)],
  ...[lib2020.note("@c"), lib2020.note("@e"), lib2020.note("@c&@e"), lib2020.notes(["@c @d"]), list(["a", "b"])],
  ...[
    map([
      [1, "one"],
      ["12", "twelve"],
      [true, "yes"],
      [lib2020.note("@c"), "c"],
      [type("integer"), "type"],
    ]),
    non.sequence("bd", "sd"),
  ],
];

function outcomeOf(call) {
  try {
    return non.str(call());
  } catch (error) {
    return error.message;
  }
}

test("the library's choosers give what the dispatcher gives, for every kind of value", () => {
  for (const library of [lib2019, lib2020, non]) {
    const choosers = Object.entries(library).filter(([, { traits }]) => traits?.chooses);
    assert.ok(choosers.length > 0);
    for (const [name, chooser] of choosers) {
      const { signatures, count } = chooser.traits.chooses;
      const overloads = signatures.map((wanted) =>
        Object.values(library).find(({ signature }) => signature === wanted),
      );
      const calls = VALUES.flatMap((a) => (count === 1 ? [[a]] : VALUES.map((b) => [a, b])));
      for (const args of calls)
        assert.is(
          outcomeOf(() => chooser(...args)),
          outcomeOf(() => dispatch(func(...overloads), args)),
          name,
        );
    }
  }
});

test("common calls on values of unknown type need no chooser in the module", () => {
  const edition2020 = { filename: "a.mus", dialect: "2020" };
  const mus = "function f(a, b) { return [a.size, a.get(b), mod(a, b), range(a, b), a.transpose(b)]; }";
  for (const [library, source, options] of [
    [lib2019, mus, { filename: "a.mus" }],
    [lib2020, mus.replace("[", "[a.toInt(), "), edition2020],
    [
      non,
      "fn f(a, b) { #[a.length, a.length(), a.map(b), range(a), range(a, b), min(a, b), max(a, b), abs(a)] }",
      { filename: "a.non" },
    ],
  ]) {
    const { code } = transpile(source, options);
    assert.not.match(code, "dispatch");
    for (const [name, { traits }] of Object.entries(library)) if (traits?.chooses) assert.match(code, `${name}(`);
  }
});

test("a function's only argument is checked where it is called", () => {
  const { stdout, stderr } = runNon('fn f(x) {\n  floor(x)\n}\nfor x in #[2.5, "a"] { PRINT f(x); }');
  assert.is(stdout, "2\n");
  assert.match(stderr, "main.non:2:3");
  assert.match(stderr, "floor(x: Number)");
});

test.run();
