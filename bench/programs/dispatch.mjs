import { readFileSync } from "node:fs";
const size = Number(readFileSync(0, "utf8"));

class Note {
  constructor(key) {
    this.key = key;
  }
  get octave() {
    return Math.floor(this.key / 12);
  }
}
function weight(x) {
  if (typeof x === "number") return x;
  if (x instanceof Note) return x.octave;
  if (typeof x === "string") return x.length;
  if (x.every((n) => n instanceof Note)) return x.length;
}
const items = [4, new Note(60), "forte", [new Note(48), new Note(52), new Note(55)], 8, new Note(33)];
let total = 0;
for (let i = 0; i < size; i++) for (const item of items) total += weight(item);
console.log(total);
