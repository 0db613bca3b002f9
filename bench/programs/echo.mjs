function echoed(samples, delay, gain) {
  const out = [];
  for (let i = 0; i < samples.length; i++) out.push(samples[i] * 0.7 + (i >= delay ? out[i - delay] : 0) * gain);
  return out;
}

const samples = Array.from({ length: 50000 }, (_, i) => Math.sin(i / 20));
let energy = 0;
for (let round = 0; round < 300; round++) for (const sample of echoed(samples, 441, 0.4)) energy += sample * sample;
console.log(Math.round(energy));
