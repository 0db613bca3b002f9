/** `smnp/stdlib/2019`. Built modules import these names, so none may ever go or change its meaning. */
export { filter, keys, length, lower, mapItems, reduce, size, trim, upper, values } from "../mus/collections.js";
export { chordNotes, octave, transposeChord, transposeNote, withOctave } from "../mus/notes.js";
export { echo } from "./text.js";
export { holdsFunction, parameters, show } from "../mus/system.js";
export {
  contains,
  containsKey,
  containsPair,
  containsValue,
  flat,
  getItem,
  getValue,
  join,
  mapOfList,
  mapOfPairs,
} from "./basics/collections.js";
export { floatFromText, integerFromText, toFloat, toInteger, toString, typeOf } from "./basics/conversions.js";
export { debug } from "./basics/debugging.js";
export {
  dot,
  duration,
  interval,
  intervalsInLine,
  intervalsInLines,
  makeNote,
  noteFromIntRepr,
  noteRange,
  pitch,
  semitones,
  semitonesBetween,
  semitonesInLine,
  semitonesInLines,
  stringInterval,
  toIntRepr,
  toNote,
  transpose,
  transposeItems,
  transposeItemsTo,
  transposeLines,
  transposeLinesTo,
  transposeTo,
  tuplet,
  withDot,
  withDuration,
} from "./basics/notes.js";
export { mod, rand, random, range, rangeOfFloats, sample, sampleOf } from "./basics/numbers.js";
export { divide, each, eachOf, nonZero, note, notes, power } from "./operators.js";
export {
  alert,
  fft,
  metronome,
  synth,
  synthNotes,
  synthNotesWith,
  synthWaves,
  synthWith,
  wave,
  waveOfNotes,
  waveOfNotesWith,
  waveWith,
} from "./sound/synth.js";
export {
  boundToVariable,
  choose,
  exit,
  pause,
  print,
  println,
  read,
  readAfterPrompt,
  readNamed,
  readText,
  sleep,
  withVariable,
} from "./basics/system.js";
export { file, fs, loadSound, playSound } from "./sound/files.js";
export { plot, wait, waitForLevels } from "./sound/devices.js";
export { checkedGet, checkedMod, checkedRange, checkedTranspose } from "./choosers.js";
export { checkedSize } from "../mus/choosers.js";
