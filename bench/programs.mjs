import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { built, compared, node, report } from "./measuring.mjs";

export function programs(only) {
  console.log("Built programs, as a multiple of their hand-written twins' time");
  const folder = join(import.meta.dirname, "programs");
  const scripts = readdirSync(folder).filter((name) => /\.(mus|non)$/.test(name) && name.includes(only ?? ""));
  const ratios = scripts.map((name) => {
    const script = join(folder, name);
    const [, size] = /size: (\d+)/.exec(readFileSync(script, "utf8"));
    const [ours, twin] = [built(script), script.replace(/\w+$/, "mjs")].map((file) => () => node([file], `${size}\n`));
    if (ours().stdout !== twin().stdout) throw new Error(`${name} and its twin print different results`);
    const { ratio, detail } = compared(ours, twin);
    report(name, ratio, detail);
    return ratio;
  });
  report("geometric mean", Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length));
}
