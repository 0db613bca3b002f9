import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { built, CLI, compared, isInstalled, node, report, saved, scratch, timed } from "./measuring.mjs";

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

function againstCsound(what, script, score, orchestra = ORCHESTRA, args = []) {
  const module = built(script);
  const files = [saved("piece.orc", orchestra), saved("piece.sco", `f1 0 16384 -10 0.4 0.3 0.1 0.1 0.1\n${score}\n`)];
  const csound = () => timed("csound", ["-d", "-m0", "-W", "-s", "-o", "csound.wav", ...files]);
  const { ratio, detail } = compared(() => node([module, "--wav", "smnp.wav", ...args]), csound, 7);
  report(what, ratio, detail);
}

const CHORDS = [
  [48, 52, 55],
  [45, 48, 52],
  [41, 45, 48],
  [43, 47, 50],
];

/** A cycle lasts two seconds. */
export const STEREO_PIECE = `use "std/instruments" { Synth };
let filter = Lowpass(400, 4);
filter.Cutoff << Sine(0.25).range_exp(300, 3000);
let chords = AudioTrack("chords").load_instrument(Synth("saw").envelope(10, 100, 0.6, 200));
chords.load_effects(#[filter, Reverb()]).pan(0.2);
chords << [${CHORDS.map((keys) => `[${keys.join(", ")}]`).join(" ")}];
PLAY;
`;

// Csound's own saw, cookbook filter and Freeverb, with controls every 32 frames as ours are. The notes share one chain.
const STEREO_ORCHESTRA = `sr = 44100
ksmps = 32
nchnls = 2
0dbfs = 1
gaDry init 0
instr 1
  gaDry += vco2:a(0.2, p4) * linsegr:a(0, 0.01, 1, 0.1, 0.6, 0.2, 0)
endin
instr 2
  aLow rbjeq gaDry, 300 * 10 ^ (0.5 + oscili:k(0.5, 0.125)), 1, 4, 1, 0
  aLeft, aRight freeverb aLow, aLow, 0.5, 0.5
  outs (aLow * 0.67 + aLeft * 0.33) * 0.8, aLow * 0.67 + aRight * 0.33
  gaDry = 0
endin
`;

const SWEPT_KEYS = Array.from({ length: 16 }, (_, voice) => 36 + 3 * voice);

const SWEPT_PIECE = `use "std/instruments" { Synth };
AudioTrack().load_instrument(Synth("saw")) << [[${SWEPT_KEYS.join(", ")}]*4].gain(0.2).cutoff(300).resonance(4).filter_env(3, 10, 400);
PLAY;
`;

// The same filter as ours, which Csound tunes half as often.
const SWEPT_ORCHESTRA = `sr = 44100
ksmps = 32
0dbfs = 1
instr 1
  aSaw = vco2:a(0.04, p4) * linsegr:a(0, 0.005, 1, 0.05, 0)
  out zdf_2pole(aSaw, 300 * 2 ^ linseg:k(0, 0.01, 3, 0.4, 0), 4)
endin
`;

function swept() {
  console.log("Two minutes of 16 voices with a filter envelope each, as a multiple of Csound's time");
  const notes = Array.from({ length: 240 }, (_, beat) =>
    SWEPT_KEYS.map((key) => `i1 ${beat / 2} 0.5 ${440 * 2 ** ((key - 69) / 12)}`),
  );
  againstCsound("controls, in .non", saved("piece.non", SWEPT_PIECE), notes.flat().join("\n"), SWEPT_ORCHESTRA, [
    "--cycles",
    "60",
  ]);
}

function stereo() {
  console.log("Five minutes of saw chords through a moving filter and a reverb, as a multiple of Csound's time");
  const notes = Array.from({ length: 600 }, (_, beat) =>
    CHORDS[beat % 4].map((key) => `i1 ${beat / 2} 0.5 ${440 * 2 ** ((key - 69) / 12)}`),
  );
  const score = ["i2 0 300", ...notes.flat()].join("\n");
  againstCsound("stereo, in .non", saved("piece.non", STEREO_PIECE), score, STEREO_ORCHESTRA, ["--cycles", "150"]);
}

function fourVoices() {
  console.log("Ten minutes of four voices to WAV, as a multiple of Csound's time");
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

const FONT = "/usr/share/sounds/sf2/TimGM6mb.sf2";

/** Both play the same notes with no reverb or chorus. */
function soundFont() {
  console.log("Four voices through a SoundFont, as a multiple of FluidSynth's time");
  const cases = { "piano, five minutes": [0, 300], "strings, one minute": [48, 60] };
  for (const [what, [instrument, seconds]] of Object.entries(cases)) {
    const { voices } = piece(seconds);
    const module = built(
      saved("piece.mus", `import smnp.audio.midi; midi({ instrument -> ${instrument} }, ${voices});`),
    );
    node([module, "--midi", "piece.mid"]);
    const ours = () => node([module, "--soundfont", FONT, "--wav", "smnp.wav"]);
    const fluid = () => timed("fluidsynth", ["-niq", "-R0", "-C0", "-r44100", "-F", "fluid.wav", FONT, "piece.mid"]);
    const { ratio, detail } = compared(ours, fluid);
    report(what, ratio, detail);
  }
}

export function synthesis() {
  if (isInstalled("csound")) {
    fourVoices();
    stereo();
    swept();
  } else console.log("Csound is not installed (Debian: apt install csound).");
  if (isInstalled("fluidsynth") && existsSync(FONT)) soundFont();
  else console.log("FluidSynth or its SoundFont is not installed (Debian: apt install fluidsynth timgm6mb-soundfont).");
}
