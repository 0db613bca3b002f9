// `render` as a server uses it.
import { readFileSync } from "node:fs";
import { median, report } from "./measuring.mjs";

const megabytesOf = (pid) =>
  Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1] ?? 0) / 1000;

/** This process and its children. */
function megabytes() {
  const children = readFileSync(`/proc/${process.pid}/task/${process.pid}/children`, "utf8").match(/\d+/g) ?? [];
  return [process.pid, ...children].map(megabytesOf).reduce((sum, size) => sum + size);
}

export async function rendering() {
  const { render } = await import("smnp");
  async function timed(count) {
    const started = performance.now();
    await render(`synth(@c, @e, @g.transpose(${count % 12})); println(${count});`, { format: "wav" });
    return performance.now() - started;
  }
  console.log("Rendering three notes to WAV");
  report("the first, in ms", await timed(0));
  const warm = [];
  while (warm.length < 21) warm.push(await timed(warm.length));
  report("a warm one, in ms", median(warm));
  const levels = [];
  for (let count = 0; count < 200; count += 4) {
    await Promise.all([0, 1, 2, 3].map((index) => timed(count + index)));
    if (count % 40 === 36) levels.push(megabytes().toFixed(0));
  }
  report("200, four at a time: MB in all", levels.at(-1), `after each 40: ${levels.join(", ")}`);
  await new Promise(setImmediate);
  report(
    "handles left open",
    String(process.getActiveResourcesInfo().filter((name) => /Process|Timeout/.test(name)).length),
  );
}
