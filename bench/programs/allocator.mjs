class Allocator {
  voices = [];
  stolen = 0;
  constructor(count) {
    for (let i = 0; i < count; i++) this.voices.push({ key: 0, until: 0, since: 0 });
  }
  choose(time) {
    let oldest = 0;
    for (let i = 0; i < this.voices.length; i++) {
      if (this.voices[i].until <= time) return i;
      if (this.voices[i].since < this.voices[oldest].since) oldest = i;
    }
    this.stolen++;
    return oldest;
  }
  strike(key, time, length) {
    const i = this.choose(time);
    this.voices[i].key = key;
    this.voices[i].since = time;
    this.voices[i].until = time + length;
    return i;
  }
}

const allocator = new Allocator(16);
let total = 0;
for (let time = 0; time < 3000000; time++) total += allocator.strike(40 + (time % 37), time, 3 + ((time * 7) % 29));
console.log(`${total} ${allocator.stolen}`);
