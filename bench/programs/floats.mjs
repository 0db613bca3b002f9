import { readFileSync } from "node:fs";
const size = Number(readFileSync(0, "utf8"));

function escape(cx, cy) {
  let x = 0,
    y = 0,
    steps = 0;
  while (steps < 200 && x * x + y * y <= 4) {
    const next = x * x - y * y + cx;
    y = 2 * x * y + cy;
    x = next;
    steps++;
  }
  return steps;
}
let total = 0;
for (let row = 0; row < size; row++)
  for (let column = 0; column < size; column++) total += escape((3 * column) / size - 2, (3 * row) / size - 1.5);
console.log(total);
