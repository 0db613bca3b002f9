function primesBelow(limit) {
  const open = [];
  for (let i = 0; i < limit; i++) open.push(true);
  let count = 0;
  for (let n = 2; n < limit; n++) {
    if (!open[n]) continue;
    count++;
    for (let multiple = n * n; multiple < limit; multiple += n) open[multiple] = false;
  }
  return count;
}
let total = 0;
for (let round = 0; round < 60; round++) total += primesBelow(200000 + round);
console.log(total);
