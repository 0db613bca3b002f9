/** The original's modules, and what each held. Here they only serve `import` and `--modules`: the whole library is always visible. */
export const MODULES: Readonly<Record<string, string>> = {
  "smnp.lang": "Int Note typeOf .get .charAt .toString",
  "smnp.lang.debug": "stacktrace",
  "smnp.io": "println read",
  "smnp.system": "exit sleep",
  "smnp.math": "mod range min max random sample pick",
  "smnp.collection":
    "flatten shuffle .flatten .shuffle .contains .countBy .indexOf .join .sublist .dropIndex .put .replace .swap .isEmpty .isNotEmpty .containsKey .containsValue .getOrDefault",
  "smnp.text": ".find .substring .split .isEmpty .isNotEmpty .toInt .toFloat .toBool .toNote",
  "smnp.music":
    "noteFromInt range transpose transposeTo semitones tuplet triplet quintuplet .withOctave .withDuration .toInt .transpose .transposeTo .semitones",
  "smnp.music.command": "velocity cresc",
  "smnp.music.tool": "metronome alert",
  "smnp.audio.synth": "synth wave bpm tuning overtones envelope adsr constant",
  "smnp.audio.midi": "midi instrument midiHelp",
  "smnp.audio.mic": "wait micLevel",
  "smnp.dsp": "fft plot",
};
