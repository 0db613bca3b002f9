/** `smnp/stdlib/2020`. Built modules import these names, so none may ever go or change its meaning. */
export { filter, keys, length, lower, mapItems, reduce, size, trim, upper, values } from "../mus/collections.js";
export { chordNotes, octave, withOctave } from "../mus/notes.js";
export { echo } from "./text.js";
export { holdsFunction, parameters, show } from "../mus/system.js";
export {
  contains,
  containsKey,
  containsPair,
  containsValue,
  countBy,
  dropIndex,
  flatten,
  flattenList,
  getOrDefault,
  indexOf,
  isEmpty,
  isNotEmpty,
  join,
  put,
  replace,
  shuffle,
  shuffleList,
  sublist,
  swap,
} from "./basics/collections.js";
export { fft, plot, plotWith } from "./sound/dsp.js";
export { charAt, getItem, getValue, toInteger, toString, typeOf } from "./basics/lang.js";
export { max, min, mod, pick, pickFromList, random, randomFloat, randomInteger, range, sample } from "./basics/math.js";
export {
  instrument,
  metronome,
  midi,
  midiChannels,
  midiChannelsWith,
  midiFromFile,
  midiHelp,
  midiHelpFor,
  midiWith,
} from "./sound/midi.js";
export {
  cresc,
  crescOfList,
  quintuplet,
  rangeOfNotes,
  semitones,
  semitonesOfItems,
  semitonesOfLine,
  transpose,
  transposeByInterval,
  transposeItems,
  transposeItemsTo,
  transposeLine,
  transposeLineByInterval,
  transposeLineTo,
  transposeTo,
  triplet,
  tripletOfItems,
  tuplet,
  tupletOfItems,
  velocity,
} from "./music/lines.js";
export {
  duration,
  makeNote,
  makeNoteOfLength,
  noteFromInt,
  noteFromIntOfLength,
  noteFromIntRepr,
  noteToInt,
  pitch,
  transposeChord,
  transposeNote,
  withDot,
  withDuration,
  withLength,
} from "./music/notes.js";
export { clef, dynamic, key, meter, meterByName, tempo } from "./music/commands.js";
export {
  barline,
  crescendo,
  diminuendo,
  endHairpin,
  ending,
  endPedal,
  harmony,
  hiddenTempo,
  jump,
  newLine,
  octaveLine,
  partial,
  pedal,
  rehearsal,
  repeatSign,
  sign,
  tempoInBeats,
  tempoWithName,
  transposing,
  words,
} from "./music/directions.js";
export { bar, staff } from "./music/staffs.js";
export { each, eachOf, floatPower, note, notes, plus, quotient } from "./operators.js";
export { find, split, substring, toBool, toFloat, toInt, toNote } from "./basics/strings.js";
export {
  adsr,
  alert,
  alertTimes,
  bpm,
  constant,
  envelope,
  overtones,
  synth,
  synthSamples,
  synthWith,
  tuning,
  wave,
  waveWith,
} from "./sound/synth.js";
export { choose, exit, micLevel, print, println, read, sleep, stacktrace, wait } from "./basics/system.js";
export { checkedGet, checkedMod, checkedRange, checkedToInt, checkedTranspose } from "./choosers.js";
export { checkedSize } from "../mus/choosers.js";
