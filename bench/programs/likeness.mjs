function distance(one, other) {
  let row = Array.from({ length: other.length + 1 }, (_, j) => j);
  for (let i = 0; i < one.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < other.length; j++)
      next.push(Math.min(Math.min(row[j + 1], next[j]) + 1, row[j] + (one[i] === other[j] ? 0 : 1)));
    row = next;
  }
  return row[other.length];
}

const tunes = Array.from({ length: 130 }, (_, n) => Array.from({ length: 40 }, (_, i) => (i * i + n * i) % 12));
let total = 0;
for (const one of tunes) for (const other of tunes) total += distance(one, other);
console.log(String(total));
