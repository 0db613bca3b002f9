class Spring {
  speed = 0;
  constructor(position, stiffness) {
    this.position = position;
    this.stiffness = stiffness;
  }
  step(time) {
    this.speed -= this.stiffness * this.position * time;
    this.position += this.speed * time;
  }
}
const springs = Array.from({ length: 100 }, (_, i) => new Spring(1 + i / 7, 0.5 + i / 3));
for (let round = 0; round < 400000; round++) for (const spring of springs) spring.step(0.001);
console.log(Math.round(1000 * springs.reduce((sum, spring) => sum + Math.abs(spring.position), 0)));
