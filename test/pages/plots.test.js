import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { folderWith, script, slow, succeeded } from "../support/command.js";
import { onlyPrograms } from "../support/devices.js";

function plotted(source) {
  const result = script(source, { args: ["--plots", "out/plots"] });
  assert.equal([succeeded(result), result.stderr], ["", ""]);
  const folder = join(result.folder, "out/plots");
  return readdirSync(folder).map((name) => readFileSync(join(folder, name), "utf8"));
}

const labels = (svg) => [...svg.matchAll(/<text[^>]*>(.*?)</g)].map(([, text]) => text);
const heights = (svg) => [...svg.slice(svg.indexOf("<g ")).matchAll(/[ML][\d.]+ ([\d.]+)/g)].map(([, y]) => Number(y));

test("a plot has ticks on both axes", () => {
  const [svg] = plotted("plot([0.0, 1.0, -1.0])");
  assert.equal(labels(svg), ["0", "1", "2", "−1", "−0.5", "0", "0.5", "1"]);
  assert.equal(heights(svg), [232, 24, 440]);
});

slow(test)("millions of points keep their outline in a small file", () => {
  const [svg] = plotted("plot((1234567 ^ 0.0) + [1.0, -1.0] + (2000000 ^ 0.0))");
  assert.ok(svg.length < 500_000);
  assert.equal([...new Set(heights(svg))], [232, 24, 440]);
});

test("nothing, one point, a flat line and values that are not finite all draw", () => {
  const charts = plotted(
    'plot([]) plot([2.0]) plot([5.0, 5.0]) plot([1.0, Float("nan"), Float("inf"), 2.0]) plot([Float("1e308"), Float("-1e308")])',
  );
  assert.equal(
    charts.map((svg) => heights(svg).length),
    [0, 1, 2, 2, 2],
  );
  for (const svg of charts) assert.not.match(svg, /NaN|Infinity/);
});

slow(test)("without a desktop the path is printed, and with one the plot opens", () => {
  const [, file] = /^The plot is in (.*\.svg)\n$/.exec(script("plot([1.0])").stderr);
  assert.ok(existsSync(file));
  const seen = join(folderWith(), "seen");
  const PATH = onlyPrograms({
    "xdg-open": `require("node:fs").copyFileSync(process.argv[2], ${JSON.stringify(seen)})`,
  });
  assert.is(script("plot([1.0])", { env: { DISPLAY: ":0", PATH } }).stderr, "");
  assert.match(readFileSync(seen, "utf8"), "<svg");
  assert.match(script("plot([1.0])", { env: { DISPLAY: ":0", PATH: onlyPrograms({}) } }).stderr, "The plot is in");
});

test.run();
