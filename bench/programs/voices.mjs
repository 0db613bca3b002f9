const voices = Array.from({ length: 200 }, (_, i) => ({ pos: i, vel: 1 + (i % 5), name: "v", on: true }));
let total = 0;
for (let round = 0; round < 20000; round++) {
  for (let i = 0; i < voices.length; i++) {
    voices[i].pos = (voices[i].pos + voices[i].vel) % 97;
    if (voices[i].on) total += Math.max(voices[i].pos, 10);
  }
}
console.log(total);
