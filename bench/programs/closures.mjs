import { readFileSync } from "node:fs";
const size = Number(readFileSync(0, "utf8"));

const scaler = (factor) => (x) => (x * factor) % 1009;
const numbers = Array.from({ length: 10000 }, (_, i) => i + 1);
let total = 0;
for (let round = 0; round < size; round++) {
  const kept = numbers.map(scaler(round + 1)).filter((x) => x > 500);
  total += kept.reduce((sum, x) => sum + x, 0);
}
console.log(total);
