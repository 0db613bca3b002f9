import { built, CLI, compared, isInstalled, median, node, report, saved, timed } from "./measuring.mjs";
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

const TEN_LINES_OF_COFFEESCRIPT = (
  n,
) => `tune${n} = [note("c"), note("e", 8), note("g", 8), 4, note("a", 2), note("h3", 16)]
vary${n} = (line, steps = ${n % 12}) ->
  out = []
  for item in line
    if typeof item is "object" and steps > 0 then out = out.concat [item.transpose(steps * 2 - 1)]
    else out = out.concat [item]
  return out

console.log "tune ", ${n}, vary${n}(tune${n}).length

`;

export function compiling() {
  if (!isInstalled("coffee")) return console.log("CoffeeScript is not installed (Debian: apt install coffeescript).");
  console.log("smnp build, as a multiple of CoffeeScript's time for the same program with a source map");
  for (const lines of [100, 5000]) {
    const text = (tenLines) => Array.from({ length: lines / 10 }, (_, n) => tenLines(n)).join("");
    const theirs = saved("peer.coffee", text(TEN_LINES_OF_COFFEESCRIPT));
    for (const [language, tenLines] of Object.entries(TEN_LINES)) {
      const ours = saved(`long.${language}`, text(tenLines));
      const { ratio, detail } = compared(
        () => node([CLI, "build", ours, "-o", "long.js"]),
        () => timed("coffee", ["--compile", "--map", theirs]),
        lines > 100 ? 3 : 11,
      );
      report(`${lines} lines of .${language}`, ratio, detail);
    }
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
