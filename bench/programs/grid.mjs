function next(grid) {
  const rows = [];
  for (let y = 0; y < grid.length; y++) {
    const row = [];
    for (let x = 0; x < 16; x++) {
      const around = grid[y][(x + 15) % 16] + grid[y][(x + 1) % 16] + grid[(y + 1) % grid.length][x];
      row.push(around % 2);
    }
    rows.push(row);
  }
  return rows;
}

let grid = Array.from({ length: 7 }, (_, y) => Array.from({ length: 16 }, (_, x) => ((x * y + x) % 3) % 2));
let hits = 0;
for (let round = 0; round < 200000; round++) {
  grid = next(grid);
  for (const row of grid) hits += row[0];
}
console.log(hits);
