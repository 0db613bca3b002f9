// A literal whose keys are a few words keeps its values in fields. Nothing may tell it from any other map.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { shape } from "../../dist/node/runtime.js";
import { compile, moduleOf, outcomeOf } from "../support/in-process.js";
import { forSeeds } from "../support/random.js";

const PLAIN = ["a", "b", "size", "fields", "kind", "class"];
const KEYS = [...PLAIN, ...PLAIN, "two words", "", "1", "0", "__proto__", "constructor", "toString", "]}"];
const NAMES = ["x", "y", "z"];

/** The same steps twice: as written, and with every map built so that it cannot be a record. */
function twins(random, steps) {
  const key = () => `<${random.pick(KEYS)}>`;
  const source = steps({ ...random, key, name: () => random.pick(NAMES) });
  const withKeys = (text, form) => text.replace(/<([\w \]}]*)>/g, form);
  // In .mus the key of a literal cannot be computed.
  const pairByPair = (_, pairs) => `({} + { ${withKeys(pairs, '"$1"').replaceAll(", ", " } + { ")} })`;
  return [withKeys(source, '"$1"'), withKeys(source.replace(/\{ (<a> -> .*?) \}/g, pairByPair), 'hidden("$1")')];
}

function nonSteps({ below, pick, times, key, name }) {
  const dict = (value) => `#{${times(4, () => `${key()}: ${value()}`).join(", ")}}`;
  const inner = () => dict(() => below(9));
  const outer = () => `#{<a>: ${inner()}, <b>: ${inner()}, ${key()}: ${inner()}}`;
  const part = () => `${name()}[<${pick(["a", "b"])}>]`;
  const step = () =>
    pick([
      () => `${name()} = ${pick([name, outer])()};`,
      () => `${part()} = ${pick([part, inner])()};`,
      () => `${part()}[${key()}] = ${below(9)};`,
      () => `${part()}[${pick(["1", "C4", "true"])}] = round;`,
      () => `${part()}.remove(${key()});`,
      () => `change(&${name()});`,
      () => `kept.push(${pick([name, part])()});`,
      () => `(fn() { ${part()}[${key()}] = round; })();`,
      () => `PRINT #[${part()}[${key()}], ${part()}.has(${key()}), ${part()}.length(), ${part()} == ${part()}];`,
    ])();
  return `fn hidden(key) { key } fn change(&d) { d[<a>][${key()}] = 10; }
    ${NAMES.map((each) => `let ${each} = ${outer()};`).join(" ")} let kept = #[];
    for round in range(3) {\n${times(12, step).join("\n")}\n}
    PRINT #[x, y, z, kept];`;
}

function musSteps({ below, pick, times, key, name }) {
  const map = () => `{ ${[...new Set(["<a>", ...times(4, key)])].map((each) => `${each} -> ${below(9)}`).join(", ")} }`;
  const step = () =>
    pick([
      () => `${name()} = ${name()} + ${pick([name, map, () => "{ 1 -> 2 }"])()};`,
      () => `${name()} = ${map()};`,
      () => `println(${name()}.get(<a>), ${name()}.containsKey(${key()}), ${name()} == ${name()}, ${name()}.size);`,
      () => `println(${name()}.keys, ${name()}.values, first(${name()}));`,
      () => `if (round == 2) println(${name()}.get(${key()}));`,
    ])();
  return `function hidden(key) = key; function first(m) = m.get(<a>);
    ${NAMES.map((each) => `${each} = ${map()};`).join(" ")}
    3 as round ^ {\n${times(8, step).join("\n")}\n}
    println(x, y, z);`;
}

for (const [dialect, filename, header, steps] of [
  ["non", "a.non", "", nonSteps],
  ["2019", "a.mus", "", musSteps],
  ["2020", "a.mus", "import smnp.io; import smnp.collection;", musSteps],
]) {
  test(`records do what other maps do (${dialect})`, async () => {
    let [finished, all] = [0, 0];
    await forSeeds(60, async (random) => {
      const [seen, hidden] = twins(random, steps).map((source) => ({ filename, source: header + source }));
      const plain = await outcomeOf(hidden, { optimise: false });
      assert.equal(await outcomeOf(seen, { traced: random.below(4) === 0 }), plain, seen.source);
      [finished, all] = [finished + Number(!plain.failedAt), all + 1];
    });
    assert.ok(finished > all / 3, `only ${finished} of ${all} ran to their end`);
  });
}

test("a literal is the same in a loop and outside, with its keys beside its values", () => {
  const source = "bpm = 1; a = { bpm -> bpm, key -> 2 }; 2 ^ a = { bpm -> bpm, key -> 2 }; println(a);";
  assert.is(compile(source, { filename: "a.mus" }).code.split("map({ bpm, key: 2 })").length, 3);
});

for (const [filename, source, message, column] of [
  ["a.mus", 'function f() = { a -> 1 }.get("b");', /"?b"?/, 27],
  ["a.non", 'fn f() { #[1, 2].map(fn(n) { n["b"] }) }', /Number/, 30],
  ["a.non", 'class A { let b = 1; } class B { let fields = A(); } fn f() { B()["b"] }', /\bB\b/, 63],
]) {
  test(`a field that is not there is an error at the read: ${source}`, async () => {
    const [fast, plain] = await Promise.all(
      [true, false].map((optimise) => moduleOf({ filename, source }, { optimise })),
    );
    const problemOf = ({ f }) => {
      try {
        return f();
      } catch (error) {
        return error.diagnostics[0];
      }
    };
    assert.match(problemOf(fast).message, message);
    assert.is(problemOf(fast).message, problemOf(plain).message);
    assert.is(problemOf(fast).column, column);
  });
}

test("the shapes of released modules keep their keys in order", () => {
  for (const keys of [
    ["b", "a"],
    ["__proto__", "1"],
  ]) {
    const made = shape(...keys).of([7, 8]);
    assert.equal([made.keys.toArray(), keys.map((key) => made.get(key))], [keys, [7, 8]]);
  }
});

test.run();
