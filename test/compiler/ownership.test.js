import { test } from "uvu";
import * as assert from "uvu/assert";
import { outcomeOf } from "../support/in-process.js";
import { forSeeds } from "../support/random.js";

const PRELUDE = `
fn row(n) { range(n).map(fn(i) { i }) }
fn rows(n, m) { range(n).map(fn(i) { row(m) }) }
fn table(n) { let d = #{a: row(2), b: row(3)}; for i in range(n) { d[i] = row(1); } d }
fn spoil(r) { do 3 { r[0] = 99; r.push(98); } r }
fn bump(&r) { r[0] += 1; }
`;

/** Changes lists and dicts within each other, and keeps what it saw of them on the way. */
function changingProgram({ below, pick }) {
  const size = () => pick([2, 3, 20]);
  const grid = () => pick(["g", "h", "p.grid", "q.grid", "deep[0]", "deep[1]"]);
  const dict = () => pick(["d", "p.dict", "q.dict", "voices[i % 2]"]);
  const index = () => pick(["0", "1", "i % 2"]);
  const row = () =>
    pick([() => pick(["r", "p.row", "q.row"]), () => `${grid()}[${index()}]`, () => `${dict()}["${pick("ab")}"]`])();
  const number = () => pick([() => "i", () => `${row()}[${index()}]`, () => `${row()}.length()`, () => "p.poke(i)"])();
  const any = () => pick([row, row, grid, dict, () => pick(["deep", "voices"])])();
  const changes = [
    () => `${row()}[${index()}] = ${number()};`,
    () => `${row()}[${index()}] += 1;`,
    () => `${row()}.push(${number()});`,
    (place = row()) => `if ${place}.length > 2 { sum += ${place}.pop(); }`,
    (place = grid()) => `${place}.push(row(2)); ${place}[${place}.length - 1][0] = i; kept.push(${place}.pop());`,
    () => `${dict()}[${pick(["i % 30", '"c"'])}] = ${number()};`,
    () => `if true { let built = #[]; do 2 { built.push(${number()}); } ${row()} = built; }`,
    () => `sum += ${row()}[p.poke(i) % 2];`,
  ];
  const sharings = [
    () => `kept.push(${any()});`,
    () => `kept.push(${pick([`${grid()}.get(1)`, `${dict()}.get("a")`, `${dict()}.values()`, `${grid()}.slice(1)`])});`,
    () => `${row()} = ${row()};`,
    () => `${grid()} = ${grid()};`,
    () => `${dict()} = ${dict()};`,
    () => `${dict()}.remove("c");`,
    () => `kept.push(spoil(${row()}));`,
    () => `for each in ${grid()} { kept.push(each); ${row()}[0] += 1; if kept.length % 3 == 0 { break; } }`,
    () => `let seen = ${any()}; later.push(fn() { seen });`,
    () => `later.push(fn() { ${pick(["g", "r", "d"])} });`,
    () => `lent = ${row()}; bump(&lent); ${row()} = lent;`,
    () => `q = ${pick(["p", "Box()"])};`,
  ];
  const rarely = () => `if i % ${pick([1, 7, 61, 97])} == 0 { ${pick(sharings)()} }`;
  const body = Array.from({ length: 4 + below(10) }, () => (below(3) ? pick(changes)() : rarely()));
  return `${PRELUDE}
class Box {
  let row${pick(["", ": Array"])} = row(${size()});
  let grid = rows(${size()}, ${size()});
  let dict = table(${pick([0, 20])});
  fn poke(n) { this.row[1] = n; this.grid[0][1] = n; n }
  ${pick(["", "fn push(n) { n } fn length() { 0 }"])}
}
fn main() {
  let p = Box(); let q = Box(); let r = row(${size()}); let lent = r;
  let g = rows(${size()}, ${size()}); let h = g; let deep = #[g, rows(2, 2)];
  let d = table(${pick([0, 20])}); let voices = #[d, table(0)];
  let kept = #[]; let later = #[]; let sum = 0;
  for i in range(130) {
    ${body.join("\n    ")}
  }
  PRINT #[sum, r, g, h, deep, d, voices, p.row, p.grid, p.dict, q.row, q.grid, q.dict, kept, later.map(fn(f) { f() })];
}
main();`;
}

test("changes in place give what copies give", async () => {
  await forSeeds(40, async (random) => {
    const program = { source: changingProgram(random), filename: "a.non" };
    const plain = await outcomeOf(program, { optimise: false });
    assert.is(plain.failedAt, undefined, program.source);
    assert.ok((await outcomeOf(program)).output === plain.output, program.source);
  });
});

test("a list that was emptied in place is not taken over by the empty list that it came from", async () => {
  const source =
    "let e = #[]; let a = e; do 2 { a.push(1); a.pop(); let b = e; b.push(2); a.push(3); PRINT #[a, b, e]; a = e; }";
  assert.is((await outcomeOf({ source, filename: "a.non" })).output, "[[3], [2], []]\n".repeat(2));
});

for (const [filename, source, output] of [
  [
    "a.non",
    "fn f(n) { let a = #[]; for i in range(n) { if i > 0 { a.push(i); } } a } PRINT #[f(3), f(0)];",
    "[[1, 2], []]",
  ],
  ["a.non", "fn f() { let a = #[]; let b = a; do 2 { a.push(1); } b } PRINT f();", "[]"],
  ["a.non", "fn f() { let a = #[]; let b = #[]; do 2 { a.push(1); b.push(a); } b } PRINT f();", "[[1], [1, 1]]"],
  [
    "a.non",
    "fn f() { let a = #[]; do 2 { a.push(1); } do 2 { let b = a; b.push(2); PRINT b; } } f();",
    "[1, 1, 2]\n[1, 1, 2]",
  ],
  ["a.non", "fn f() { let a = #[]; do 2 { a.push(1); } fn() { a } } PRINT f()();", "[1, 1]"],
  ["a.mus", "function f() { a = []; 3 as i ^ a = a + [i]; return a; } println(f());", "[0, 1, 2]"],
  [
    "a.mus",
    "function f() { a = []; b = 2 as i ^ a = a + [i]; return [a, b]; } println(f());",
    "[[0, 1], [[0], [0, 1]]]",
  ],
]) {
  test(`a list that is built in a local: ${source}`, async () => {
    assert.equal(await outcomeOf({ source, filename }), { output: `${output}\n` });
  });
}

test.run();
