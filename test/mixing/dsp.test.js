import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { flush, wrap } from "../../runtime/audio/dsp/running.ts";
import { failed, folderWith, smnp, succeeded } from "../support/command.js";
import { check, compile, outcomeAtPrompt } from "../support/in-process.js";
import { non } from "../support/quick.js";
import { forSeeds } from "../support/random.js";
import { during, peak, rms, sine, strength } from "../support/sound.js";
import { near, rendered } from "../support/tracks.js";

const instrument = (body, members = "") =>
  `dsp instrument I { ${members} fn render(note, velocity, gate) -> out { ${body} } }`;
const played = (body, pattern = "[A4]", members = "") =>
  rendered(`${instrument(body, members)} AudioTrack().load_instrument(I()) << ${pattern};`)[0];

test("the built-in functions sound as they should", () => {
  const level = (body, hertz) => strength(during(played(`0.5 * gate * ${body}`), 0.5, 1.5), hertz);
  const tone = (hertz) => `sin(TWOPI * phasor(${hertz}))`;
  const full = level(tone(1000), 1000);
  near(level("saw(1000)", 3000) / full, 2 / Math.PI / 3, 0.01);
  near(level("square(1000)", 3000) / full, 4 / Math.PI / 3, 0.02);
  assert.ok(level("saw(1000)", 100) < full / 1000, "it aliases");
  for (const [filter, gains] of Object.entries({ svf_lp: [0.707, 0.01], svf_hp: [0.707, 1], svf_bp: [1, 0.14] }))
    [100, 1000].forEach((hertz, index) =>
      near(level(`${filter}(${tone(hertz)}, 100, 0.707)`, hertz) / full, gains[index], 0.01, filter),
    );
  const envelope = played("0.5 * adsr(gate, 100, 100, 0.5, 200)", "[A4 ~]");
  [
    [0.05, 0.25],
    [0.15, 0.375],
    [0.5, 0.25],
    [1.1, 0.125],
    [1.3, 0],
  ].forEach(([time, expected]) => near(envelope[Math.round(time * 44100)], expected, 0.002));
  near(rms(played("0.25 * (noise() - noise())")), 0.25 * Math.sqrt(2 / 3), 0.005);
  near(played("CYCLE * CPS + TIME / 8")[44100], 0.375, 0.001);
});

test("an instrument takes parameters and controls, and a silent voice ends", () => {
  const [frames] = rendered(`${instrument("a * gate * velocity", "param a: 0.1 range(0, 1);")}
    let i = I(); i.A << [0.2 0.4]; AudioTrack().velocity(127).load_instrument(i) << [C4].gain(0.5).legato(0.75);`);
  [0.1, 0.2, 0].forEach((level, index) => near(frames[[22050, 55000, 80000][index]], level, 0.001));
  assert.is(peak(played("time += INV_SR; time > 1", "[C4 ~!7]", "voice state time: 0;")), 0);
  near(played("0.01 * gate", `[${Array(80).fill("C4").join(", ")}]`)[44100], 0.64, 0.001);
});

test("a signal is an ordinary one, and blocks share functions through `use`", () => {
  const [frames] = rendered(
    `dsp signal Ramp { param top: 1; fn process(hz) -> out { top * phasor(hz) } }
     t.volume << Ramp(0.5, top: 0.5) + 0.5; t << [x];`,
    { x: sine(1000, 2) },
  );
  near(peak(during(frames, 0.99, 1)), 0.375, 0.003);
  const files = { "lib.non": "dsp fn half(x) { x / 2 } dsp effect Half { fn process(x) { half(x) } }" };
  const source = `use "./lib" { half, Half }; use "./lib" as all;
    dsp signal S { fn process() { half(all.half(8)) } } PRINT S().segment(1); PRINT Half();`;
  assert.is(succeeded(non(source, { files })), "<Pattern 0:2>\n<Half>\n");
});

test("at a prompt a block sees the functions of earlier inputs", async () => {
  const lines = ["dsp fn two() { 2 }", "dsp signal S { fn process() { two() } }", "PRINT S().segment(1);"];
  assert.is(
    (
      await outcomeAtPrompt(
        "non",
        lines.map((line) => [line]),
      )
    ).output,
    "<Pattern 0:2>\n",
  );
});

test("a block that blows up falls silent, with one warning at the block", () => {
  const source = `\n${instrument("x = 2 * x + 1; x", "voice state x: 0;")} AudioTrack().load_instrument(I()) << [C4*4]; PLAY;`;
  const { stderr, status } = non(source, { args: ["-o", "a.wav"] });
  assert.equal([status, stderr.match(/not finite.*\n.*/g).length], [0, 1]);
  assert.match(stderr, "main.non:2:16");
});

test("a mistake in a block is located and explained", () => {
  for (const [body, at, words] of [
    ["level", "level }", "param level"],
    ["sine(note)", "sine", "`sin`"],
    ["onepole(note)", "onepole", "2 arguments"],
    ["render(1, 2, 3)", "render(1", "calls itself"],
    ["if gate { return 1; }", "render", "may give nothing"],
    ["for i in range(note) { } 0", "note) {", "when compiling"],
    ["for i in range(1e9) { } 0", "for", "20,000 steps"],
    ["PRINT note; 0", "PRINT", "cannot hold"],
    ["a = 1; 0", "a = 1", "Only a `state`"],
    ["sin((1, 2))", "(1, 2)", "gives a pair"],
  ]) {
    const source = `let level = 1; ${instrument(body, "param a: 0;")}`;
    const [{ message, hint, column }] = check(source, { filename: "a.non" });
    assert.equal([column, `${message} ${hint}`.includes(words)], [source.indexOf(at) + 1, true], `${body}: ${message}`);
  }
  failed(non("dsp fn f(x) { x } f(1);"), "only inside");
  failed(non("dsp effect E { param a: 0 range(0, 1); fn process(x) { x } } E().A << 2;"), "from 0 to 1");
});

test("the formatter lays a block out", () => {
  const cwd = folderWith({
    "a.non": "dsp  effect E{\nparam a:1 range(0,2);\nfn process (l,r)->(l,r){\nlet (x,y)=(l,r);\n(y,x)\n}}",
  });
  succeeded(smnp(["fmt", "a.non"], { cwd }));
  assert.is(
    readFileSync(join(cwd, "a.non"), "utf8"),
    "dsp effect E {\n  param a: 1 range(0, 2);\n  fn process(l, r) -> (l, r) {\n    let (x, y) = (l, r);\n    (y, x)\n  }\n}\n",
  );
});

/** Each piece is its text, and what it does to the variables `v`. A `return` throws. */
function randomCode(random, depth, mayCall) {
  const inner = () => randomCode(random, depth - 1, mayCall);
  const target = random.pick(["a", "b", "x"]);
  const two = (text, evaluate) => () => {
    const [[left, first], [right, second]] = [inner(), inner()];
    return [
      text(left, right),
      (v) =>
        evaluate(
          () => first(v),
          () => second(v),
          v,
        ),
    ];
  };
  const [number, name] = [random.below(9) / 4 - 1, random.pick(["a", "b", "x", "p"])];
  const leaves = [() => [`(${number})`, () => number], () => [name, (v) => v[name]], () => [name, (v) => v[name]]];
  const others = [
    two(
      (l, r) => `(${l} + ${r})`,
      (l, r) => l() + r(),
    ),
    two(
      (l, r) => `(${l} - sin(${r}))`,
      (l, r) => l() - Math.sin(r()),
    ),
    two(
      (l, r) => `min(${l} * 0.5, ${r})`,
      (l, r) => Math.min(l() * 0.5, r()),
    ),
    two(
      (l, r) => `(${l} < ${r})`,
      (l, r) => Number(l() < r()),
    ),
    two(
      (l, r) => `(${l} || !${r})`,
      (l, r) => Number(l() !== 0 || r() === 0),
    ),
    two(
      (l, r) => `(if ${l} > 0 { ${r} } else { p })`,
      (l, r, v) => (l() > 0 ? r() : v.p),
    ),
    two(
      (l, r) => `(if 1 { ${target} -= tanh(${l}); ${r} } else { 0 })`,
      (l, r, v) => ((v[target] -= Math.tanh(l())), r()),
    ),
    two(
      (l, r) => `(if ${l} > 0.5 { return ${r}; } else { b })`,
      (l, r, v) => {
        if (l() > 0.5) throw { returned: r() };
        return v.b;
      },
    ),
    two(
      (l, r) => `(if 1 { for i in range(2) { line[${l} + i] = ${r}; } line[a] } else { 0 })`,
      (l, r, v) => {
        const place = (index) => ((Math.floor(index) % 3) + 3) % 3;
        for (const i of [0, 1]) v.line[place(l() + i)] = r();
        return v.line[place(v.a)];
      },
    ),
    ...(mayCall
      ? [
          two(
            (l, r) => `(${l} + f(${r}))`,
            (l, r, v) => l() + mayCall(r(), v),
          ),
        ]
      : []),
  ];
  return random.pick(depth === 0 ? leaves : [...leaves, ...others, ...others])();
}

function called(evaluate, x, v) {
  const outer = v.x;
  try {
    return evaluate(Object.assign(v, { x }));
  } catch ({ returned }) {
    return returned;
  } finally {
    v.x = outer;
  }
}

test("random blocks give what a plain evaluator gives", () =>
  forSeeds(600, (random) => {
    const [helperText, helper] = randomCode(random, 2);
    const [text, evaluate] = randomCode(random, 3, (x, v) => called(helper, x, v));
    const source = `dsp effect E { param p: 0; state a: 0.5; state b: -1; buffer line(3); fn f(x) { ${helperText} } fn process(x) { ${text} } }`;
    const [code] = /class E [^]*?^}/m.exec(compile(source, { filename: "a.non" }).code);
    const unit = new (new Function("flush", "wrap", `return ${code}`)(flush, wrap))();
    const frames = Float64Array.of(0.3, -0.7, 1, 0, 0.9);
    const variables = { a: 0.5, b: -1, p: 0.75, line: [0, 0, 0] };
    const expected = frames.map((x) => called(evaluate, x, variables));
    for (const [from, to] of [
      [0, 2],
      [2, 5],
    ])
      unit.process(frames, frames, from, to, [0.75]);
    frames.forEach((level, index) => near(level, expected[index], 1e-12, source));
  }));

test.run();
