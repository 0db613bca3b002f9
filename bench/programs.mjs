import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { built, compared, node, report, scratch } from "./measuring.mjs";

const FOLDER = join(import.meta.dirname, "programs");

/** `pairOf` gives the two modules to compare for a script. */
async function workloads(only, pairOf) {
  const ratios = [];
  for (const name of readdirSync(FOLDER).filter((name) => /\.(mus|non)$/.test(name) && name.includes(only ?? ""))) {
    const script = join(FOLDER, name);
    const [, size = ""] = /size: (\d+)/.exec(readFileSync(script, "utf8")) ?? [];
    const [ours, theirs] = (await pairOf(script)).map((file) => () => node([file], `${size}\n`));
    if (ours().stdout !== theirs().stdout) throw new Error(`The two forms of ${name} print different results`);
    const { ratio, detail } = compared(ours, theirs);
    report(name, ratio, detail);
    ratios.push(ratio);
  }
  report("geometric mean", Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length));
}

export function programs(only) {
  console.log("Built programs, as a multiple of their hand-written baselines' time");
  return workloads(only, (script) => [built(script), script.replace(/\w+$/, "mjs")]);
}

export async function bundles(only) {
  console.log("The same through the esbuild plug-in, as a multiple of their built form's time");
  const { default: smnp } = await import("smnp/esbuild");
  return workloads(only, async (script) => {
    const outfile = join(scratch, "bundled.mjs");
    await build({ entryPoints: [script], bundle: true, format: "esm", platform: "node", outfile, plugins: [smnp()] });
    return [outfile, built(script)];
  });
}
