import { test } from "uvu";
import * as assert from "uvu/assert";
import { failed, folderWith, smnp, succeeded } from "../support/command.js";
import { non } from "../support/quick.js";
import { during, largestStep, peak, rms, sine, strength, wavBytes } from "../support/sound.js";
import { near, rendered, USE } from "../support/tracks.js";

const TONE = sine(1000, 1);
/** A quarter of a second each. */
const STAIRS = [400, 800, 1200, 1600].flatMap((hertz) => [...sine(hertz, 0.25)]);
const left = (...args) => rendered(...args)[0];
const synth = (wave, pattern, options) =>
  left(`AudioTrack().load_instrument(Synth("${wave}")) << ${pattern};`, options);
const loudest = (frames, from, to) =>
  [200, 400, 800, 1200, 1600, 3200].sort(
    (a, b) => strength(during(frames, from, to), b) - strength(during(frames, from, to), a),
  )[0];
const shown = (pattern) =>
  succeeded(non(`let n = 2; let never = 0; PRINT ${pattern};`))
    .trim()
    .replace(/^<Pattern |>$/g, "");

test("gain multiplies, and pan places each event", () => {
  const [l, r] = rendered("t << [x.gain(0.5) x].gain([1 0.2]).pan([-1 0.5]);", { x: TONE });
  [0.25, 0, 0.05, 0.1].forEach((level, index) =>
    near(peak(during([l, r][index % 2], index >> 1, (index >> 1) + 0.9)), level, 0.002),
  );
});

test("legato cuts a one-shot sample and a note, and an envelope replaces the instrument's", () => {
  const cut = left("t << [x].legato(0.25);", { x: TONE });
  assert.equal([peak(during(cut, 0.4, 0.5)) > 0.49, peak(during(cut, 0.51, 2))], [true, 0]);
  assert.ok(largestStep(cut) < 1.05 * largestStep(TONE));
  const swell = synth("sine", "[A4].legato(0.5).envelope(1000, 0, 1, 500)");
  near(peak(during(swell, 0.49, 0.5)) / peak(swell), 0.5, 0.02);
  assert.equal([peak(during(swell, 1.3, 1.4)) > 0, peak(during(swell, 1.51, 2))], [true, 0]);
});

test("speed, begin, end, chop, slice and fit play the right part at the right pitch, with no click", () => {
  for (const [pattern, expected] of [
    ["[x].speed(2)", [800, 3200]],
    ["[x].speed(-1)", [1600, 1200]],
    ["[x].begin(0.501).end(0.999)", [1200, 1600]],
    ["[x].slice(4, [3 4 ~!6])", [1600, 400]],
    ["[x].fit()", [200, 200]],
    ["[x].chop(4).fit().fast(2)", [400, 800]],
  ]) {
    const frames = left(`t << ${pattern};`, { x: STAIRS });
    assert.equal([loudest(frames, 0.01, 0.1), loudest(frames, 0.39, 0.48)], expected, pattern);
  }
  for (const pattern of ["[x].slice(7, [3 1 5 2])", "[x].chop(13).speed(-1).legato(0.4)"])
    assert.ok(largestStep(left(`t << ${pattern};`, { x: sine(100, 1) })) < 0.016, pattern);
  assert.ok(rms(during(left("t << [x].speed(-3);", { x: sine(10_000, 1) }), 0.05, 0.3)) < 0.001, "it aliases");
});

test("each event has a filter of its own, which its envelope sweeps", () => {
  const overtone = (frames, from) => strength(during(frames, from, from + 0.05), 3520);
  const open = overtone(synth("saw", "[A4]"), 0.5);
  const filtered = synth("saw", "[A4 A4].cutoff([880 3520]).resonance([0.707 4])");
  near(overtone(filtered, 0.5) / open, 1 / 16, 0.005);
  near(overtone(filtered, 1.5) / open, 4, 0.1);
  const swept = synth("saw", "[A4].cutoff(440).filter_env(3, 500, 500)");
  near(overtone(swept, 0.475) / open, 0.67, 0.05);
  assert.ok(overtone(swept, 1.5) < open / 50);
  const wild = synth(
    "noise",
    "[C4*64].gain(0.01).cutoff([20 20000].fast(5)).resonance(30).filter_env(<10 -10>, 0, 3)",
    { cycles: 2 },
  );
  assert.ok(peak(wild) > 0 && peak(wild) < 0.2);
});

test("an event is sent to a bus by itself, and jux parts the channels", () => {
  const [l, r] = rendered("let bus = AudioTrack().pan(1); t.pan(-1) << [x x].send(bus, [0 0.5]);", { x: TONE });
  assert.is(peak(during(r, 0, 1)), 0);
  near(peak(during(r, 1, 2)) / peak(l), 0.5, 0.002);
  const sides = rendered("t << [x].jux(fn(p) { p.speed(2) });", { x: STAIRS });
  assert.equal(
    sides.map((side) => loudest(side, 0, 0.1)),
    [400, 800],
  );
});

test("notation and methods give their events", () => {
  for (const [pattern, events] of [
    ["{C4 D4 E4}%n", "0:C4 1/2:D4"],
    ["[C4:min7 f#3:maj~1]", "0:C4 0:D#4 0:G4 0:A#4 1/2:F#4 1/2:A#3 1/2:C#4"],
    ["[C4:7b9].length()", "5"],
    ["[G4:maj].voicing()", "0:G3 0:B3 0:D4"],
    ["[C4?never D4^(n * 20) E4^<50 60>]", "0:C4 1/3:D4^40 2/3:E4^50"],
    ["[C4 D4].late(0.25)", "1/4:C4 3/4:D4"],
    ["[C4 D4].ply(n).mask([1 0 1 1])", "0:C4 1/2:D4 3/4:D4"],
    ["[C4 D4].slow(2).ply(2).early(0.5)", "0:C4 1/2:D4"],
    ["[C4 E4].struct([1 0 1 1])", "0:C4 1/2:E4 3/4:E4"],
    ["[C4 D4].iter(2).fast(2)", "0:C4 1/4:D4 1/2:D4 3/4:C4"],
    ["[C4 D4].palindrome().fast(2)", "0:C4 1/4:D4 1/2:D4 3/4:C4"],
    ["[~ C4].echo(2, 0.5, 0.5)", "0:C4 1/2:C4"],
    ["[C4 C4].transpose(Saw().range(0, 4))", "0:C4 1/2:D4"],
    [
      'Saw().range(0, 4).segment(2).in_key(#[scale(C4, "major"), scale(C4, "minor")]).fast(2)',
      "0:C4 1/4:E4 1/2:C4 3/4:D#4",
    ],
    ["[C4 C4].sometimes_by(1, fn(p) { p.transpose(2) })", "0:D4 1/2:D4"],
  ])
    assert.is(shown(pattern), events, pattern);
  assert.is(new Set(shown("pick(C4, D4).fast(20)").match(/[CD]4/g)).size, 2);
});

test("a warning points at its step, and a wrong amount at its call", () => {
  const warnings = (source) => non(`${USE}${source}\nPLAY;`, { args: ["-o", "a.wav", "--soundfont", "none"] }).stderr;
  assert.match(warnings("MidiTrack(10) << [bd [c4 snar*2]].fast(2);"), /`snar` is skipped.*\n.*main.non:2:26/);
  assert.match(warnings("MidiTrack(1) << [C4].cutoff(300);"), /`cutoff` has no effect.*\n.*main.non:2:18/);
  assert.is(
    warnings("AudioTrack().load_instrument(Synth()) << [C4*4].pan([2 3]);").match(/goes from -1 to 1/g).length,
    1,
  );
  for (const method of ["speed", "fast", "swing"])
    assert.match(warnings(`MidiTrack(10) << [sd*2]\n.${method}([bd 1]);`), `main.non:3:${method.length + 4}`);
  assert.match(warnings("MidiTrack(1) << [Fm9];"), "`F4:m9`");
  failed(non('[bd].slice(4, "0 1");'), "pattern has no quotes");
  failed(non("[C4].pan(2);"), "from -1 to 1", "main.non:1:6");
  failed(non("[C4].rotate(0.25);"), "whole steps");
  failed(non("PRINT [C4*1000].ply(1000);"), "100,000 events");
  assert.not.match(non("[C4].vol(1);").stderr, "`vel`");
});

test("`check` finds a word that no kit has, and a pattern in quotes", () => {
  const cwd = folderWith({
    "kits/k/zap.wav": wavBytes(TONE),
    "a.non": `${USE}AudioTrack().load_instrument(Sampler(Kit("k"))) << [zap bd c4 zop*2];\nMidiTrack(1) << "a b"; PLAY;`,
  });
  assert.equal(
    smnp(["check", "a.non"], { cwd })
      .stderr.match(/^warning.*/gm)
      .sort(),
    [
      "warning: In quotes, all of this is the name of one sample.",
      "warning: No kit of this program has a sample called `zop`.",
    ],
  );
});

test.run();
