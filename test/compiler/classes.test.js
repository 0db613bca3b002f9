import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { transpile } from "smnp";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { folderWith, smnp, succeeded } from "../support/command.js";
import { moduleOf, outcomeOf } from "../support/in-process.js";
import { forSeeds } from "../support/random.js";

const codeOf = (source) => transpile(source, { filename: "a.non", places: false }).code;

const COUNTER = `
  class Counter {
    let count = 0;
    fn add(by = 1) { this.count += by; this }
    fn twice(by) { this.add(by).add(by).count }
  }
  fn bump(counter) { counter.twice(2) }
  fn peek(thing) { thing.count }
  fn reset(thing) { thing.count = 0; }`;

test("a class is a class, with its fields and methods under their own names", () => {
  const code = codeOf(`${COUNTER} let c = Counter(); c.add(2);`);
  for (const part of [
    "class Counter extends Instance {",
    "this.count = 0;",
    "add(by = 1) {",
    "new Counter()",
    "c.add(2)",
  ])
    assert.match(code, part);
});

test("instances in the form of released modules mix with those of a class", async () => {
  const cwd = folderWith({ "a.non": COUNTER });
  succeeded(smnp(["build", "a.non", "-o", "a.mjs"], { cwd }));
  // As a release makes an instance, and as it reads and sets a field.
  const old = 'import { instance } from "./smnp-runtime/non.js"; export * from "./a.mjs";';
  writeFileSync(
    join(cwd, "b.mjs"),
    `${old} export const made = (name) => Object.assign(instance(name), { $count: 1 });`,
  );
  const { Counter, bump, peek, reset, made } = await import(pathToFileURL(join(cwd, "b.mjs")));
  const [bare, other, counter] = [made("Counter"), made("Other"), Counter()];
  assert.equal([bump(bare), bare.$count, peek(other)], [5, 5, 1]);
  reset(other);
  counter.$count = 10;
  assert.equal([other.$count, bump(counter), counter.$count, counter.count], [0, 14, 14, 14]);
});

test("a method that only one type has needs no chooser, and fails after its arguments", () => {
  const source = `${COUNTER} fn shout(text) { text.upper() } fn loud() { PRINT "first"; 1 } fn add(x) { x.add(loud()) }`;
  const code = codeOf(source);
  assert.match(code, "instanceOf(Counter, counter).twice(2)");
  assert.not.match(code, "dispatch");
  for (const [call, message] of [
    ["add(3)", "A value of type Number has no `add`."],
    ["shout(Counter())", "A value of type Counter has no `upper`."],
  ]) {
    const { stdout, stderr } = smnp(["a.non"], { cwd: folderWith({ "a.non": `${source} ${call};` }) });
    assert.match(stderr, message);
    assert.is(stdout, call === "add(3)" ? "first\n" : "");
  }
});

test("methods and constructors wait for a function of JavaScript's that does", async () => {
  const source = `
    class Log {
      let items = #[];
      fn new(f) { this.add(f, 1); }
      fn add(f, n) { this.items.push(f(n)); this }
    }
    fn addTo(log, f) { log.add(f, 3) }
    fn all(f) { addTo(Log(f).add(f, 2), f).items }
    fn made(f) { let Maker = Log; #[f, f].map(Maker).map(fn(log) { log.items[0] }) }
    fn broken(f) {
      Log(f).add(f, 2).items[7]
    }`;
  const slowly = async (n) => 10 * (await new Promise((resolve) => setImmediate(resolve, n)));
  for (const traced of [false, true]) {
    const { Log, addTo, all, made, broken } = await moduleOf({ source, filename: "a.non" }, { traced });
    assert.equal((await all(slowly)).toArray(), [10, 20, 30]);
    assert.equal((await made(slowly)).toArray(), [10, 10]);
    assert.equal((await addTo(await Log(slowly), slowly)).items.toArray(), [10, 30]);
    assert.is(await broken(slowly).catch(({ diagnostics }) => diagnostics[0].line), 11);
  }
});

test("an instance of another module's class of the same name has only its own members", async () => {
  const crate = "class Crate { fn weigh() { 1 } }";
  const fuller = `class Crate { let items = #[]; fn weigh() { 2 } fn open() { 3 } fn shut() { 4 } }
    class Door { fn shut() { 5 } }
    fn weigh(crate) { crate.weigh() } fn open(crate) { crate.open() } fn shut(crate) { crate.shut() }
    fn items(crate: Crate) { crate.items.length }`;
  const modules = [];
  for (const source of [crate, fuller, crate]) modules.push(await moduleOf({ source, filename: "a.non" }));
  const [earlier, user, later] = modules;
  for (const { Crate } of [earlier, later]) {
    assert.is(user.weigh(Crate()), 1);
    for (const name of ["open", "shut", "items"])
      assert.throws(() => user[name](Crate()), new RegExp(`A value of type Crate has no .${name}.`));
  }
  assert.equal([user.open(user.Crate()), user.items(user.Crate())], [3, 0]);
});

// Most of these are also properties of lists, notes, functions or every object.
const NAMES = "items size length name kind typeName then constructor pitch fields valueOf toText step".split(" ");

function randomClasses(random) {
  const pick = (items) => items[random.below(items.length)];
  const [list, number, method] = [0, 1, 2].map((third) => pick(NAMES.filter((_, index) => index % 3 === third)));
  const owner = () => pick(["a", "b", "c", "any(a)", "any(b)", "all[0]", "all[1]"]);
  const steps = [
    () => `${owner()}.${list}.push(${random.below(9)});`,
    () => `${owner()}.${list}[0] = ${owner()}.${number};`,
    () => `${owner()}.${list} = ${owner()}.${list};`,
    () => `${owner()}.${number} += ${owner()}.${method}(by: 2);`,
    () => `kept.push(${owner()}.${list});`,
    () => `${owner()}.later()(fn(n) { n + 1 });`,
    () => `${owner()}.lend(&kept);`,
    () => `c = ${pick(["a", "b", "A(3)", "Maker(4)"])};`,
    () =>
      `PRINT any(${pick(["a", "b", "a", "b", "a", "b", "C4", "#[1]"])}).${pick([number, `${method}()`, "later()"])};`,
  ];
  const members = `let ${list} = #[0]; let ${number} = 1;
    fn ${method}(by = this.${number}) { this.${list}.push(by); by }
    fn later() { fn(f) { this.${number} = f(this.${number}); } }
    fn lend(&into) { into.push(this.${list}); this.${list}[0] += 1; }`;
  return `class A { ${members} fn new(n) { this.${number} = n; } }
    class B { ${members} ${pick(["", `fn __str__() { str(this.${list}) }`])} }
    class C { let ${pick(NAMES)} = 0; fn ${pick(NAMES)}() { 0 } }
    fn any(x) { x }
    let Maker = A; let a = A(2); let b = B(); let c = a; let all = #[a, b]; let kept = #[];
    ${Array.from({ length: 10 }, () => pick(steps)()).join("\n")}
    PRINT #[a, b, c, C(), kept];`;
}

test("random classes do the same with the optimisations on and off, and traced", async () => {
  let [finished, all] = [0, 0];
  await forSeeds(25, async (random) => {
    const program = { source: randomClasses(random), filename: "a.non" };
    const plain = await outcomeOf(program, { optimise: false });
    assert.equal(await outcomeOf(program, { traced: random.below(2) === 0 }), plain, program.source);
    [finished, all] = [finished + Number(!plain.failedAt), all + 1];
  });
  assert.ok(finished > all / 2, `only ${finished} of ${all} ran to their end`);
});

test("an array that one module keeps does not change when another changes the field that held it", async () => {
  const box = "class Box { let items = #[]; fn add(x) { this.items.push(x); } } fn make() { Box() }";
  const [owner, other] = await Promise.all(
    [
      `${box} fn add(box, x) { box.add(x); }`,
      `class Other { let items = #[]; fn all() { this.items } } fn make() { Other() }
       fn keep(box) { box.items } fn all(other) { other.all() }`,
    ].map((source) => moduleOf({ source, filename: "a.non" })),
  );
  const pusher = await moduleOf({ source: `${box} fn add(box, x) { box.items.push(x); }`, filename: "a.non" });
  for (const [made, add, keep] of [
    [owner.make(), owner.add, other.keep],
    [other.make(), pusher.add, other.all],
  ]) {
    for (const item of [1, 2]) add(made, item);
    const kept = keep(made);
    add(made, 3);
    assert.equal(kept.toArray(), [1, 2]);
  }
});

test.run();
