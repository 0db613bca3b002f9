import { readFileSync } from "node:fs";
const size = Number(readFileSync(0, "utf8"));

function smooth(samples, weight) {
  const out = [];
  let last = 0;
  for (const x of samples) out.push((last += weight * (x - last)));
  return out;
}
function energy(samples) {
  let sum = 0;
  for (let i = 0; i < samples.length; i++) sum += samples[i] * samples[i];
  return sum;
}
const signal = Array.from({ length: 20000 }, (_, i) => ((i * i) % 17) / 16 - 0.5);
let total = 0;
for (let round = 1; round <= size; round++) total += energy(smooth(signal, 1 / round));
console.log(Math.floor(total));
