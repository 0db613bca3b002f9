import { readFileSync } from "node:fs";
const size = Number(readFileSync(0, "utf8"));

function steps(n) {
  let count = 0;
  for (; n !== 1; count++) n = n % 2 === 0 ? n / 2 : 3 * n + 1;
  return count;
}
let longest = 0;
for (let n = 1; n < size; n++) longest = Math.max(longest, steps(n));
console.log(longest);
