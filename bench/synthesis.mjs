import { built, compared, node, report, saved, timed } from "./measuring.mjs";

const NAMES = "c c# d d# e f f# g g# a a# h".split(" ");

/** Four voices at 120 bpm. `durationOf` gets a random whole number and the count of notes so far. */
export function piece(seconds, durationOf = (random) => 2 << (random % 4)) {
  let state = 7;
  const random = () => (state = (state * 48271) % 2147483647);
  const score = [];
  const voices = [24, 36, 48, 60].map((lowest) => {
    const written = [];
    for (let time = 0; time < seconds;) {
      const [number, duration] = [lowest + (random() % 19), durationOf(random(), score.length)];
      written.push(`@${NAMES[number % 12]}${Math.floor(number / 12)}:${duration}`);
      score.push(`i1 ${time} ${2 / duration} ${440 * 2 ** ((number - 57) / 12)}`);
      time += 2 / duration;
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
  const { voices, score } = piece(600);
  againstCsound("edition 2019", saved("piece.mus", `synth(${voices});`), score);
}
