import { readFileSync } from "node:fs";
const size = Number(readFileSync(0, "utf8"));

const follows = new Map([
  ["tonic", ["subdominant", "dominant", "mediant"]],
  ["mediant", ["subdominant", "tonic"]],
  ["subdominant", ["dominant", "tonic"]],
  ["dominant", ["tonic", "mediant", "tonic"]],
]);
let seed = 1,
  chord = "tonic",
  cadences = 0;
for (let i = 0; i < size; i++) {
  seed = (seed * 75 + 74) % 65537;
  const choices = follows.get(chord);
  const next = choices[seed % choices.length];
  if (chord === "dominant" && next === "tonic") cadences++;
  chord = next;
}
console.log(cadences);
