const fib = (n) => (n < 2 ? n : fib(n - 1) + fib(n - 2));

const names = ["tonic", "mediant", "subdominant", "dominant"];
const counts = new Map();
let seed = 1;
for (let round = 0; round < 10000000; round++) {
  seed = (seed * 75 + 74) % 65537;
  const name = names[seed % 4];
  counts.set(name, (counts.get(name) ?? 0) + 1);
}
console.log(counts.get("tonic") + fib(33));
