import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { built, CLI, compared, node, report, saved, scratch, timed } from "./measuring.mjs";

const NAMES = "c c# d d# e f f# g g# a a# h".split(" ");

/** At this tempo durations run into the thousands, so that every note can have a length of its own. */
const FINE_BPM = 1;

/** Four voices, of half notes to sixteenths at 120 bpm unless `isUnique`. */
export function piece(seconds, isUnique = false) {
  const used = new Set();
  let state = 7;
  const random = () => (state = (state * 48271) % 2147483647);
  const score = [];
  const voices = [24, 36, 48, 60].map((lowest) => {
    const written = [];
    for (let time = 0; time < seconds;) {
      const number = lowest + (random() % 19);
      let duration = (2 << (random() % 4)) * (isUnique ? 120 / FINE_BPM : 1);
      while (isUnique && used.size === used.add(`${number} ${duration}`).size) duration++;
      const length = 240 / duration / (isUnique ? FINE_BPM : 120);
      written.push(`@${NAMES[number % 12]}${Math.floor(number / 12)}:${duration}`);
      score.push(`i1 ${time} ${length} ${440 * 2 ** ((number - 57) / 12)}`);
      time += length;
    }
    return `[${written.join(", ")}]`;
  });
  return { voices: voices.join(",\n"), score: score.join("\n") };
}

// The fastest way that Csound has to make this sound: one oscillator on a table of the summed overtones.
const ORCHESTRA = `sr = 44100
ksmps = 105
nchnls = 1
0dbfs = 1
instr 1
  out oscili:a(0.25, p4, 1) * expon:a(1, p3, exp(-4)) * (1 - expon:a(1, p3, exp(-100)))
endin
`;

function againstCsound(what, script, score) {
  const module = built(script);
  const files = [saved("piece.orc", ORCHESTRA), saved("piece.sco", `f1 0 16384 -10 0.4 0.3 0.1 0.1 0.1\n${score}\n`)];
  const csound = () => timed("csound", ["-d", "-m0", "-W", "-s", "-o", "csound.wav", ...files]);
  const { ratio, detail } = compared(() => node([module, "--wav", "smnp.wav"]), csound, 7);
  report(what, ratio, detail);
}

export function synthesis() {
  console.log("Ten minutes of four voices to WAV, as a multiple of Csound's time");
  try {
    timed("csound", ["--version"]);
  } catch {
    return console.log("  Csound is not installed (Debian: apt install csound).");
  }
  mkdirSync(join(scratch, "kits/organ"), { recursive: true });
  saved("kits/organ/kit.toml", '[kit]\nmode = "melodic"\n[samples]\npipe = { files = ["pipe.wav"], loop_start = 0.1 }');
  node([CLI, "-c", "synth({ decay -> 0 }, @c:2)", "--wav", "kits/organ/pipe.wav"]);
  const { voices, score } = piece(600);
  againstCsound("edition 2019", saved("piece.mus", `synth(${voices});`), score);
  againstCsound("edition 2020", saved("piece.mus", `import smnp.io; synth(${voices});`), score);
  againstCsound("the sampler, repitching", saved("piece.mus", `synth({ kit -> "organ" }, ${voices});`), score);
  const unique = piece(600, true);
  againstCsound(
    "edition 2019, no note twice",
    saved("piece.mus", `synth({ bpm -> ${FINE_BPM} }, ${unique.voices});`),
    unique.score,
  );
}
