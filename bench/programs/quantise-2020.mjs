const snapped = (event, grid) => ({ at: event.at - (event.at % grid), level: event.level });

const played = Array.from({ length: 1000 }, (_, i) => ({ at: i * 37 + ((i * i) % 11), level: 30 + ((i * 13) % 90) }));
let total = 0;
for (let round = 0; round < 12000; round++) {
  const loud = played.filter((event) => event.level > 60);
  const moved = loud.map((event) => snapped(event, 6 + (round % 5)));
  for (const event of moved) total += event.at % 100;
}
console.log(String(total));
