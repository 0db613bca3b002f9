import { readFileSync } from "node:fs";

const size = Number(readFileSync(0, "utf8"));
const event = (start, key, loudness) => ({ start, key, loudness });
const later = (e, ticks) => event(e.start + ticks, e.key, e.loudness);
let total = 0;
for (let take = 0; take < size; take++) {
  const events = [];
  for (let i = 0; i < 1000; i++) events.push(event(i * 120, 48 + ((i * 7 + take) % 24), 40 + (i % 60)));
  const moved = [];
  for (const e of events) if (e.loudness > 50) moved.push(later(e, e.key % 5));
  for (const e of moved) total += e.start + e.key;
}
console.log(total);
