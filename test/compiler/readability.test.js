// The output reads as a person would write it, and still does what the plain translation does.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { slow } from "../support/command.js";
import { compile, moduleOf, outcomeOf } from "../support/in-process.js";
import { forSeeds } from "../support/random.js";

const filename = "a.mus";
const codeOf = (source) => compile(source, { filename, places: false }).code;
const functionsIn = (source) => [...codeOf(source).matchAll(/function ([\w$]+)/g)].map(([, name]) => name).sort();

const SEARCH = `
  function fits(taken, step) { taken as other ^ { if (other - step == 0) return false; } return true; }
  function count(taken, size) {
    if (taken.size == size) return 1;
    found = 0;
    3 as step ^ { if (fits(taken, step)) found = found + count(taken + [step], size); }
    return found;
  }
  1 ^ println(count([0], 3));`;

test("a function has a second version only under a name that says what for", async () => {
  const own = functionsIn(SEARCH).filter((name) => /^(fits|count)/.test(name));
  assert.equal(own, ["count", "countForIntegerLists", "fits", "fitsForIntegerLists"]);
  assert.not.match(codeOf(SEARCH), "count$export");
  assert.is((await outcomeOf({ source: SEARCH, filename })).output, "2\n");
  assert.is((await moduleOf({ source: SEARCH, filename })).count([0.5], 3), 6);
});

test("a function gets no second version to save one check", () => {
  assert.equal(functionsIn("function rests(bars: integer) { return 2 * bars ^ 1; } println(rests(2));"), ["rests"]);
});

for (const [source, expected, unwanted] of [
  ["a = [1]; println(a + a + a);", /a\.concat\(a\)\.concat\(a\)/, /add/],
  ["n = 3; println(not (not (n > 2)), not (n != 2));", /println\(n > 2, n === 2\)/, /!/],
  ["range(1, 20) as n ^ print(n);", /n <= 20/, /range/],
  ["println([0.5, 2.0].map(function (x) = x * x));", /x => /, /bareOrUnset/],
  ["tune = [@c, @d]; 2 ^ tune as n ^ print(n);", /for \(const n of tune\)/, /\.at\(/],
  ["3 as i ^ println([1].map(function (x) = x + i));", /x \+ i\b/, /i\$/],
  ["total = 0; 3 as i ^ total = total + i;", /export \{ total \}/, /\$/],
]) {
  test(`${source} compiles to plain code`, () => {
    assert.match(codeOf(source), expected);
    assert.not.match(codeOf(source), unwanted);
  });
}

test("a variable that never changes is not saved in a temporary", async () => {
  const source = "fn id(x) { x } let at = 1; let row = #[0, 0]; row[at] = id(5); PRINT row;";
  assert.not.match(compile(source, { filename: "a.non" }).code, /const index/);
  assert.is((await outcomeOf({ source, filename: "a.non" })).output, "[0, 5]\n");
});

const STEPS = [
  "a = a + b + a;",
  "b = a;",
  "a = a + [n];",
  "2 ^ b as x ^ { b = b + [x]; print(x); }",
  "2 ^ a as x ^ kept = kept + [function () = [x, n]];",
  "range(1, n) as i ^ kept = kept + [function () = i];",
  "range(n, 2) as i ^ { n = n + 1; print(i); }",
  "print([0.5, 2.0].map(function (x) { y = function () = x; x = x * 2; return [x, y()]; }));",
  "print(not (not (n > 2)), not (a != b));",
  "n = n + 1;",
];

test("lists that are joined, walked and captured do the same with the optimisations on and off", () =>
  forSeeds(80, async ({ pick, times }) => {
    const steps = times(5, () => pick(STEPS));
    const source = ["a = [1]; b = [2, 3]; n = 2; kept = [];", ...steps, "println(a, b); kept as f ^ print(f());"];
    const program = { source: source.join("\n"), filename };
    assert.equal(await outcomeOf(program), await outcomeOf(program, { optimise: false }), program.source);
  }));

slow(test)("a list that grows too long fails at its own operator", async () => {
  const source = "a = [1];\n40 ^ {\n  b = [2] + [3];\n  a = a + a;\n}";
  assert.is((await outcomeOf({ source, filename })).failedAt, 4);
});

test.run();
