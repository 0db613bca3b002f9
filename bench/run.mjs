// `npm run bench` measures everything; `npm run bench -- programs floats` one part, or one workload of it.
import { cpus } from "node:os";
import { editing } from "./editing.mjs";
import { game } from "./game.mjs";
import { ports } from "./ports.mjs";
import { bundles, programs } from "./programs.mjs";
import { readability } from "./readability.mjs";
import { rendering } from "./rendering.mjs";
import { compiling, linearity, memory } from "./scaling.mjs";
import { startup } from "./startup.mjs";
import { synthesis } from "./synthesis.mjs";

const parts = {
  programs,
  bundles,
  readability,
  synthesis,
  startup,
  memory,
  compiling,
  editing,
  linearity,
  game,
  rendering,
  ports,
};
const [chosen, only] = process.argv.slice(2);

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model}\n`);
for (const [name, measure] of Object.entries(parts)) if (name === (chosen ?? name)) await measure(only);
