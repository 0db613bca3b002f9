function distances(neighbours, start) {
  const found = neighbours.map(() => -1);
  const queue = [start];
  found[start] = 0;
  for (let next = 0; next < queue.length; next++) {
    const here = queue[next];
    for (const other of neighbours[here]) {
      if (found[other] < 0) {
        found[other] = found[here] + 1;
        queue.push(other);
      }
    }
  }
  return found;
}

const neighbours = Array.from({ length: 500 }, (_, n) => [(n + 7) % 500, (n * 3 + 1) % 500, (n + 496) % 500]);
let total = 0;
for (let round = 0; round < 15000; round++) total += distances(neighbours, round % 500).reduce((a, b) => a + b, 0);
console.log(String(total));
