// Where the compiler knows the types, an operator becomes JavaScript's own or a narrower function. Each must give
// what the dialect's function gives, or fail with the same words.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { slow } from "../support/command.js";
import { compile, moduleOf } from "../support/in-process.js";

const INTEGERS = ["0", "1", "-1", "3", "-7", "94906267", "1125899906842624", "9007199254740991", "9007199254740993"];
const FLOATS = ["0.0", "-0.0", "1.0", "1.1", "-2.5", "9007199254740992.0"];
const COMPARISONS = ["==", "!=", "<", "<=", ">", ">="];

const mus = (header) => ({
  filename: "edges.mus",
  header,
  signs: ["+", "-", "*", "/", "**", ...COMPARISONS],
  values: [...INTEGERS, ...FLOATS, '"a"', "true", "[1]", "@c"],
  define: (name, a, b, result) =>
    `function ${name}() { a = ${a}; b = ${b}; r = ${result}; return [r, typeOf(r)].toString(); }`,
  others: ["-a", "a + [b]", "a * a <= b", "not a"],
});

const DIALECTS = {
  2019: mus(""),
  2020: mus("import smnp.io;"),
  non: {
    filename: "edges.non",
    header: "",
    signs: ["+", "-", "*", "/", "%", ...COMPARISONS],
    values: [...INTEGERS, ...FLOATS, '"a"', "true", "NUL", "C4"],
    define: (name, a, b, result) => `fn ${name}() { let a = ${a}; let b = ${b}; f"{#[${result}]}" }`,
    others: ["-a", "a * a <= b", "!a"],
  },
};

function outcomeOf(call) {
  try {
    return call();
  } catch (error) {
    return `fails: ${error.diagnostics?.[0].message ?? assert.unreachable(error.stack)}`;
  }
}

for (const [dialect, { filename, header, signs, values, define, others }] of Object.entries(DIALECTS)) {
  for (const expression of [...signs.map((sign) => `a ${sign} b`), ...others]) {
    slow(test, { unless: expression === "a + b" })(
      `${expression} is the same with shortcuts and without (${dialect})`,
      async () => {
        const seconds = expression.includes("b") ? values : ["0"];
        const cases = values.flatMap((a) => seconds.map((b) => [a, b]));
        const lines = cases.map(([a, b], index) => define(`case${index}`, a, b, expression));
        const program = { filename, source: [header, ...lines].join("\n") };
        const [fast, generic] = [await moduleOf(program), await moduleOf(program, { optimise: false })];
        const outcomes = (module) => lines.map((line, index) => `${line} ${outcomeOf(module[`case${index}`])}`);
        assert.equal(outcomes(fast), outcomes(generic));
      },
    );
  }

  test(`these programs do take shortcuts (${dialect})`, () => {
    const source = `${header} ${define("sum", 1, 3, "a + b")}`;
    const isNative = (optimise) => /\ba \+ b\b/.test(compile(source, { filename, optimise }).code.split("\n}")[0]);
    assert.equal([isNative(true), isNative(false)], [true, false]);
  });
}

test.run();
