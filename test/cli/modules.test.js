// Built modules that meet JavaScript, or each other.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { folderWith, node, slow, smnp, succeeded } from "../support/command.js";

function runApp(scripts, app) {
  const cwd = folderWith({ ...scripts, "package.json": '{ "type": "module" }', "app.js": app });
  succeeded(smnp(["build", ...Object.keys(scripts)], { cwd }));
  return succeeded(node(["app.js"], { cwd }));
}

test("JavaScript's numbers enter a .non module as its own", () => {
  const lib = "fn zeros(all) { all.filter(fn(n) { n == 0 }).length }\nfn middle_c(d) { d[C4] }";
  const app = `import { middle_c, zeros } from "./lib.js";
    console.log(zeros([0, 0.5]), zeros(new Float32Array([0, 0.5, 0])), middle_c(new Map([[60, "c"]])));`;
  assert.is(runApp({ "lib.non": lib }, app), "1 2 c\n");
});

test("a module exports what its loops set, but not their own names", () => {
  const app = 'console.log({ ...(await import("./a.js")) });';
  assert.is(runApp({ "a.mus": "3 as i ^ last = i;" }, app), "{ last: 2 }\n");
});

test("an exported variable that no round has set is undefined", () => {
  const app = 'console.log({ ...(await import("./a.js")) });';
  const script = "[] as item ^ { level = 0.5; count = 1; }";
  assert.is(runApp({ "a.mus": script }, app), "{ count: undefined, level: undefined }\n");
});

const STEPS = `function slow(x) { print("<"); sleep(0); print(x, ">"); return x + 1; }
  function failing(x) { sleep(0); throw "late"; }`;

test("a function that waits runs in order when JavaScript passes it to a script's", () => {
  const own = `${STEPS}
    function once(f) = f(1);
    function twice(f) = f(f(1)) * 10;`;
  const other = `function sum(f, n = f(0)) { total = 0; n + 1 as i ^ total = total + f(i); return total; }
    function half(f) -> float { return sum(f) / 2.0 + 0.5; }
    function pick(x: integer, f) = f(x);
    function pick(x: string, f) = x;
    function each(items, f) = items.map(function(x) = pick(x, f)).filter(function(x) = f(7) > 0);
    function inTurn(all) = all.reduce(function(x, f) = f(x), 0);
    function compose(f, g) = function(x) = g(f(x));
    function down(f, n) { if (n == 0) return 0; return f(n) + down(f, n - 1); }
    function keep(f) { function kept = f; }
    function useKept() { f = kept; return [f(1), f(2)]; }
    function ignore(f, g) = g(1);
    both = function(f) = [f(1), f(2)];`;
  const app = `import { toJS } from "./smnp-runtime/runtime.js";
    import { failing, once, slow, twice } from "./a.js"; import * as b from "./b.js"; import { steps } from "./c.js";
    const show = async (result) => console.log("", JSON.stringify(toJS(await result)));
    const quick = (x) => x + 1;
    console.log(twice(quick), b.sum(quick));
    await show(b.inTurn(steps)); await show(once(slow)); await show(twice(slow)); await show(b.half(slow));
    await show(b.each([1, "a"], slow)); await show(toJS(b.compose(slow, slow))(1)); await show(b.down(slow, 2));
    b.keep(slow); await show(b.useKept()); await show(toJS(b.both)(slow));
    await show(twice(async (x) => (await slow(x)) + 1));
    console.log(twice(quick), b.ignore(slow, quick));
    await twice(failing).catch(({ diagnostics: [{ message, line }] }) => console.log(message, line));
    try { once(() => Promise.resolve(1)); } catch ({ diagnostics: [{ hint }] }) { console.log(hint); }`;
  const scripts = { "a.mus": own, "b.mus": other, "c.mus": `${STEPS} steps = [slow, slow];` };
  assert.equal(runApp(scripts, app).split("\n"), [
    "30 3",
    "<0><1> 2",
    "<1> 2",
    "<1><2> 30",
    "<0><0><1> 2",
    '<1><7><7> [2,"a"]',
    "<1><2> 3",
    "<2><1> 5",
    "<1><2> [2,3]",
    "<1><2> [2,3]",
    "<1><3> 50",
    "30 2",
    "late 2",
    "Declare that function `async`.",
    "",
  ]);
});

slow(test)("a .non function waits for it too, but a pattern refuses to", () => {
  const lib = `class Box { let f; fn new(f) { this.f = f; } fn run(x) { this.f(x) } }
    fn boxed(f) { let box = Box(f); #[box.run(1), #[1, 2, 3].find(fn(x) { f(x) > 2 }), #[4, 5].all(f)] }
    fn varied(f) { for n in [60 62].map(f) { PRINT n; } }`;
  const app = `import { toJS } from "./smnp-runtime/runtime.js";
    import { slow } from "./a.js"; import { boxed, varied } from "./b.js";
    console.log(toJS(await boxed(slow)));
    try { await varied(slow); } catch (error) { console.log(error.diagnostics[0].code); }`;
  assert.is(runApp({ "a.mus": STEPS, "b.non": lib }, app), "<1><1><2><4><5>[ 2, 2, true ]\ncannot-wait\n");
});

test("each file of one command is a run of its own", () => {
  const cwd = folderWith({
    "a.non": 'setbpm(60); let t = MidiTrack(1); t << [C4]; midi_export(t, 1, "a.mid");',
    "b.non": "let t = MidiTrack(2); t << [G4]; PLAY;",
  });
  const written = (...files) => {
    succeeded(smnp([...files, "--midi", "out.mid", "--cycles", "1"], { cwd }));
    return readFileSync(join(cwd, "out.mid"));
  };
  assert.equal(written("a.non", "b.non"), written("b.non"));
});

test("a kit plays although the script never spells its key", () => {
  const cwd = folderWith({ "a.mus": "import smnp.io synth(__param__, [@c2]);" });
  const written = (...args) => {
    succeeded(smnp(["a.mus", ...args, "--wav", "out.wav"], { cwd }));
    return readFileSync(join(cwd, "out.wav"));
  };
  assert.not.equal(written("-P", "kit=basic"), written());
});

test.run();
