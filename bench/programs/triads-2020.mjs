import { readFileSync } from "node:fs";

const size = Number(readFileSync(0, "utf8"));
const note = (key) => ({ key, duration: 4 });
const up = ({ key, duration }, by) => ({ key: key + by, duration });
const voiced = (root, minor) => ({ notes: [root, up(root, minor ? 3 : 4), up(root, 7)], minor, weight: 0.5 });
const roots = [48, 50, 53, 55, 57].map(note);
let total = 0;
for (let bar = 0; bar < size; bar++) {
  const chord = { ...voiced(roots[bar % 5], bar % 3 === 0), bar };
  const moved = chord.notes.map((one) => up(one, bar % 12));
  const steps = moved.slice(1).map((one, i) => one.key - moved[i].key);
  if (moved.some(({ key, duration }) => key === 55 && duration === 4) || chord.minor)
    total += Math.max(...steps) + moved[0].key;
}
console.log(total);
