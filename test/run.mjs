// Runs each test file in a process of its own. uvu alone would pass a file whose tests never ran, and
// wait for ever on one that hangs.
//   npm test              the quick tier, which touches every feature
//   npm test -- --all     every test, as in CI
//   npm test -- WORD…     only the files whose names hold one of the words
//   npm test -- --update  rewrite the snapshots
import { spawn } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";

const TIME_LIMIT = 15 * 60_000;
/** These start first, longest first, so that no core is left alone with one at the end. */
const SLOW = ["limits", "installing", "pages", "docs", "consumers", "packages", "speakers", "programs", "optimising"];

/** All the tests of these are slow. */
const FULL_RUN_ONLY = /^(platforms.|cli.installing|notation.musescore|embedding.game)/;

/** These play in real time and fail on a busy machine, so each has it to itself. */
const ALONE = /^(live.swapping|platforms.firefox)/;

const isFullRun = process.argv.includes("--all");
const words = process.argv.slice(2).filter((word) => !word.startsWith("--"));
const cache = mkdtempSync(join(tmpdir(), "smnp-test-cache-"));
process.on("exit", () => rmSync(cache, { recursive: true, force: true }));
const env = {
  ...process.env,
  NO_COLOR: "1",
  SHARED_TEST_CACHE: cache,
  ALL_TESTS: isFullRun ? "1" : "",
  ...(process.argv.includes("--update") && { UPDATE_SNAPSHOTS: "1" }),
};
const rankOf = (name) => [...SLOW, basename(name, ".test.js")].indexOf(basename(name, ".test.js"));
const files = readdirSync("test", { recursive: true })
  .filter((name) => name.endsWith(".test.js") && (words.length === 0 || words.some((word) => name.includes(word))))
  .filter((name) => isFullRun || !FULL_RUN_ONLY.test(name))
  .sort((a, b) => rankOf(a) - rankOf(b));
const totals = { passed: 0, failed: 0, skipped: 0 };

/** The loader slows down every import, so only a file that reaches the sources gets it. */
function needsLoader(file, seen = new Set()) {
  if (file.endsWith(".ts")) return true;
  if (seen.has(file) || !/\.m?js$/.test(file) || !existsSync(file)) return false;
  seen.add(file);
  const imports = [...readFileSync(file, "utf8").matchAll(/(?:from |import[ (])"(\.\.?\/[^"]+)"/g)];
  return imports.some(([, path]) => needsLoader(join(dirname(file), path), seen));
}

function runFile(name) {
  const loader = needsLoader(join("test", name)) ? ["--import", "tsx"] : [];
  const args = [...loader, "node_modules/uvu/bin.js", join("test", dirname(name)), `^${basename(name)}$`];
  const child = spawn(process.execPath, args, { env, timeout: TIME_LIMIT, stdio: ["ignore", "pipe", "pipe"] });
  let text = "";
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding("utf8").on("data", (part) => (text += part));
  return new Promise((resolve) => child.on("close", (status) => resolve({ status, text })));
}

async function worker(queue) {
  while (queue.length > 0) {
    const name = queue.shift();
    const started = Date.now();
    const { status, text } = await runFile(name);
    const seconds = Math.round((Date.now() - started) / 1000);
    const figure = (label) => Number(new RegExp(`^ {2}${label}: +(\\d+)`, "m").exec(text)?.[1] ?? 0);
    const [total, passed, skipped] = ["Total", "Passed", "Skipped"].map(figure);
    const isEmpty = isFullRun && total + skipped === 0;
    const failed = Math.max(total - passed, status !== 0 || isEmpty ? 1 : 0);
    console.log(`${failed > 0 ? "FAIL" : "ok  "} ${name} (${passed} in ${seconds} s)`);
    for (const line of failed > 0 ? [text] : new Set(text.match(/Skipping.*/g))) console.log(line);
    totals.passed += passed;
    totals.failed += failed + (process.env.CI ? skipped : 0);
    totals.skipped += process.env.CI ? 0 : skipped;
  }
}

const together = files.filter((name) => !ALONE.test(name));
await Promise.all(Array.from({ length: Math.min(4, availableParallelism()) }, () => worker(together)));
await worker(files.filter((name) => ALONE.test(name)));
const { passed, failed, skipped } = totals;
console.log(`${passed} passed, ${failed} failed${skipped > 0 ? `, ${skipped} skipped` : ""}`);
process.exitCode = failed > 0 || passed === 0 ? 1 : 0;
