import { built, CLI, median, node, report, saved } from "./measuring.mjs";
import { piece, STEREO_PIECE } from "./synthesis.mjs";

/** The time of a process, and its largest resident size in MB. */
function measured(args, rounds = 3) {
  const probe = saved(
    "probe.cjs",
    'process.on("exit", () => require("fs").writeSync(1, `\\n${process.resourceUsage().maxRSS}`));',
  );
  const runs = Array.from({ length: rounds }, () => node(["--require", `./${probe}`, ...args]));
  return {
    seconds: median(runs.map((run) => run.milliseconds)) / 1000,
    megabytes: median(runs.map(({ stdout }) => Number(/\d+$/.exec(stdout)) / 1000)),
  };
}

export function memory() {
  console.log("An hour to WAV, in MB resident");
  const hours = {
    "four voices": [saved("hour.mus", `synth(${piece(3600).voices});`)],
    "stereo, with a filter and a reverb": [saved("hour.non", STEREO_PIECE), "--cycles", "1800"],
    "night-drive.non, with all effects": [`${import.meta.dirname}/../examples/night-drive.non`, "--cycles", "1560"],
  };
  for (const [what, [script, ...args]] of Object.entries(hours)) {
    const { seconds, megabytes } = measured([built(script), "--wav", "hour.wav", ...args], 1);
    report(what, megabytes.toFixed(0), `in ${seconds.toFixed(1)} s`);
  }
}

export const TEN_LINES = {
  mus: (n) => `tune${n} = [@c, @e:8, @g:8, 4, @a:2, @h3:16];
function vary${n}(list<note, integer> line, steps = ${n % 12}) {
    out = [];
    line as item ^ {
        if (typeOf(item) == note and steps > 0) out = out + [item.transpose(steps * 2 - 1)];
        else out = out + [item];
    }
    return out;
}
println("tune ", ${n}, vary${n}(tune${n}).size);
`,
  non: (n) => `let tune${n} = #[C4, E4, G4, A4, B3];
fn vary${n}(line, steps = ${n % 12}) {
  let out = #[];
  for item in line {
    if item > C4 && steps > 0 { out.push(item + steps * 2 - 1); }
    else { out.push(item); }
  }
  return out;
}
PRINT f"tune {vary${n}(tune${n}).length()}";
`,
};

export function compiling() {
  console.log("Compiling: smnp build, as a whole process");
  for (const [language, tenLines] of Object.entries(TEN_LINES)) {
    const [small, large] = [200, 2000].map((count) => {
      const script = saved(`long.${language}`, Array.from({ length: count }, (_, n) => tenLines(n)).join(""));
      return measured([CLI, "build", script, "-o", "long.js"]);
    });
    const growth = `against 2,000 lines: ${(large.seconds / small.seconds).toFixed(1)} times the time, ${(large.megabytes / small.megabytes).toFixed(1)} times the memory`;
    report(`lines a second, 20,000 of .${language}`, (20000 / large.seconds).toFixed(0), growth);
  }
}

const GROWING = {
  "list.mus": (n) => `l = []; ${n} as i ^ l = l + [i, i]; println(l.size)`,
  "string.mus": (n) => `s = ""; ${n} as i ^ s = s + i.toString(); println(s.length)`,
  "map.mus": (n) => `m = {}; ${n} as i ^ { m = m + Map([i, i]); } println(m.size)`,
  "flat-join-transpose.mus": (n) =>
    `l = ${n} ^ [@c, [4]]; println(transpose(1, flat(l)).size, ",".join(${n} ^ "a").length)`,
  "array-dict.non": (n) =>
    `let a = #[]; let d = #{}; fn size(x) { x.length } for i in range(${n}) { a.push(i); a[0] = size(a); d[i] = i; } PRINT size(d);`,
};

export function linearity() {
  console.log("Ten times the size, as a multiple of the time");
  const grown = (what, argsFor, size) => {
    const [small, large] = [size, 10 * size].map((n) => measured(argsFor(n)));
    const detail = `${small.seconds.toFixed(2)} s to ${large.seconds.toFixed(2)} s, ${small.megabytes.toFixed(0)} MB to ${large.megabytes.toFixed(0)} MB`;
    report(what, large.seconds / small.seconds, detail);
  };
  for (const [name, source] of Object.entries(GROWING)) grown(name, (n) => [built(saved(name, source(n)))], 200_000);
  const beat = built(`${import.meta.dirname}/../examples/beat.non`);
  grown(
    "beat.non, 100 cycles",
    (cycles) => [beat, "--cycles", `${cycles}`, "--wav", "beat.wav", "--soundfont", "none"],
    100,
  );
}
