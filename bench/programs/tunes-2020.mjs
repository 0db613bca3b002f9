import { readFileSync } from "node:fs";
const size = Number(readFileSync(0, "utf8"));

const NAMES = ["C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "H"];
const isNote = (item) => typeof item === "object";
function describe(line) {
  let text = "";
  for (const item of line) if (isNote(item)) text += NAMES[item.key % 12] + Math.floor(item.key / 12);
  return text;
}
function semitones(line) {
  const notes = line.filter(isNote);
  return notes.slice(1).map((note, i) => note.key - notes[i].key);
}
const motif = [
  { key: 48, length: 0.25 },
  { key: 52, length: 0.125 },
  8,
  { key: 55, length: 0.25 },
  { key: 57, length: 0.75 },
];
const counts = new Map();
let letters = 0;
for (let bar = 0; bar < size; bar++) {
  const moved = motif.map((item) => (isNote(item) ? { key: item.key + (bar % 12), length: item.length } : item));
  const name = describe(moved);
  letters += name.length + semitones(moved).length;
  if (!counts.has(name)) counts.set(name, bar);
}
console.log(`${letters} ${counts.size}`);
