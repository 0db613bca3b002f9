import { readFileSync } from "node:fs";
const size = Number(readFileSync(0, "utf8"));

const motif = [
  [48, 4],
  [52, 8],
  [55, 8],
  [57, 2],
].map(([key, duration]) => ({ key, duration }));
const line = [];
for (let bar = 0; bar < size; bar++)
  for (const n of motif) line.push({ key: n.key + (bar % 12), duration: n.duration });
let sum = 0;
for (const n of line) sum += n.key * n.duration;
console.log(`${line.length} ${sum}`);
