// Made-up singing.
export const silence = (seconds) => Array(Math.round(seconds * 44100)).fill(0);

export function noise(seconds, level) {
  let state = 1;
  return silence(seconds).map(() => ((state = (state * 48271) % 2147483647) / 2 ** 30 - 1) * level);
}

/** `vibrato` and `scoop`, the way up to the note, are in semitones. `breath` is noise as a part of the level. */
export function voice(
  key,
  { seconds = 1.4, level = 0.2, vibrato = 0.1, rate = 5.5, scoop = 0, breath = 0.05, offset = 0 } = {},
) {
  let phase = 0;
  return noise(seconds, breath).map((hiss, n) => {
    const time = n / 44100;
    const sung = key + vibrato * Math.sin(2 * Math.PI * rate * time) - scoop * Math.max(0, 1 - time / 0.3);
    phase += (2 * Math.PI * 440 * 2 ** ((sung - 69) / 12)) / 44100;
    const vowel = [0.5, 0.8, 0.4, 0.2, 0.1].reduce((sum, part, index) => sum + part * Math.sin((index + 1) * phase), 0);
    return offset + level * (vowel + hiss) * Math.min(1, time / 0.03, (seconds - time) / 0.03);
  });
}
