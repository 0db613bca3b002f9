// Small JavaScript projects that use the packed archive.
import { readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { browserTest, heardFrames } from "../support/browser.js";
import { IS_FULL_RUN, node, ROOT, run, slow, start, succeeded, until, writeFiles } from "../support/command.js";
import { buildAndRun, projectWithArchive, projectWithLink } from "../support/installing.js";
import { assertClose, sine, strength, wavBytes } from "../support/sound.js";

const cwd = writeFiles(IS_FULL_RUN ? projectWithArchive() : projectWithLink(), {
  "lib/_steps.mus": "steps = [0, 4, 7];",
  "lib/chords.mus": `import "_steps.mus";
function triad(integer root) { return steps as step ^ root + step; }
function triad(string name) { return name + " major"; }
function half(float x) { return x / 2; }
## Plays */ it.
function delete(integer times = 1) { times ^ synth(@c:16); }
function broken(l) { return l.get(5); }`,
  "bad.mus": "\nx = [@c, @e;",
  "app.js": `import { toJS } from "smnp/runtime";
import { broken, half, triad } from "./lib/chords.mus";
console.log(JSON.stringify([toJS(triad(60)), triad("C"), toJS(half(4))]));
try { broken([]); } catch (error) { console.log(error.message); }`,
  "uses-bad.js": 'import "./bad.mus";',
});
for (const name of ["vite", "rollup", "@rollup", "webpack"])
  symlinkSync(join(ROOT, "node_modules", name), join(cwd, "node_modules", name));

const PRINTED = '[[60,64,67],"C major",2]\nchords.mus:7:31: There is nothing at index 5.\n';
const program = (text) => node(["--input-type=module", "-e", text], { cwd });

slow(test)("the installed command builds a module that imports the package", () => {
  assert.match(buildAndRun(join(cwd, "node_modules/.bin/smnp"), cwd), 'from "smnp/runtime"');
});

test("the loader imports scripts, leaves the command line alone, and reports a bad script at its line", () => {
  const result = node(["--import", "smnp/register", "app.js", "--wav", "--nonsense"], { cwd });
  assert.equal([succeeded(result), result.stderr], [PRINTED, ""]);
  assert.match(node(["--import", "smnp/register", "uses-bad.js"], { cwd }).stderr, /never closed[^]*bad.mus:2:5/);
});

test("transpile gives a module, or throws diagnostics", () => {
  const output = program(`import { transpile } from "smnp";
    const { code, map, warnings } = transpile('import "b.mus" println(7 / 2)', { filename: "a.mus", edition: 2020, readFile: () => "" });
    console.log(code.includes("smnp/stdlib/2020"), map.sources.join(), warnings.length);
    try { transpile("x = ", { filename: "a.mus" }); } catch ({ diagnostics: [first] }) { console.log(first.line, first.column); }`);
  assert.is(succeeded(output), "true a.mus,b.mus 0\n1 3\n");
});

const ESBUILD =
  'import * as esbuild from "esbuild"; import smnp from "smnp/esbuild"; const common = { bundle: true, plugins: [smnp()], logLevel: "silent" };';

test("esbuild bundles for Node, with source maps and located errors", () => {
  const output = program(`${ESBUILD}
    for (const format of ["esm", "cjs"]) {
      await esbuild.build({ ...common, entryPoints: ["app.js"], platform: "node", format, minify: true, sourcemap: true, outfile: "out/app." + format[0].replace("e", "m") + "js" });
    }
    const { errors: [{ location }] } = await esbuild.build({ ...common, entryPoints: ["uses-bad.js"] }).catch((error) => error);
    console.log(location.file, location.line, location.column);`);
  assert.is(succeeded(output), "bad.mus 2 4\n");
  for (const file of ["out/app.mjs", "out/app.cjs"]) assert.is(succeeded(node([file], { cwd })), PRINTED);
  assert.ok(JSON.parse(readFileSync(join(cwd, "out/app.mjs.map"))).sources.includes("../lib/_steps.mus"));
});

const ROLLUP = `import * as rollup from "rollup"; import { nodeResolve } from "@rollup/plugin-node-resolve";
  import commonjs from "@rollup/plugin-commonjs"; import smnp from "smnp/rollup";`;
const WEBPACK = `import webpack from "webpack"; import smnp from "smnp/webpack";
  const pack = (config) => new Promise((done) => webpack({ mode: "development", devtool: "source-map", plugins: [smnp()], ...config }, (_, stats) => done(stats.toJson())));`;

slow(test)("Rollup and webpack bundle for Node, with source maps and located errors", () => {
  const output = program(`${ROLLUP}
    const from = (input) => rollup.rollup({ input, plugins: [smnp({ platform: "node" })], external: [/^smnp\\//] });
    await (await from("app.js")).write({ file: "out/rolled.mjs", sourcemap: true });
    console.log((await from("uses-bad.js").catch((error) => error)).message);`);
  const packed = program(`${WEBPACK}
    const output = { filename: "packed.mjs", path: process.cwd() + "/out", module: true };
    const common = { target: "node", experiments: { outputModule: true }, externals: /^smnp\\// };
    await pack({ ...common, output, entry: "./app.js" });
    console.log((await pack({ ...common, entry: "./uses-bad.js" })).errors[0].message);`);
  for (const result of [output, packed])
    assert.match(succeeded(result), /never closed[^]*bad.mus:2:5|bad.mus:2:5: This/);
  for (const file of ["out/rolled.mjs", "out/packed.mjs"]) {
    assert.is(succeeded(node([file], { cwd })), PRINTED);
    assert.ok(JSON.parse(readFileSync(join(cwd, `${file}.map`))).sources.some((name) => name.endsWith("_steps.mus")));
  }
});

for (const [bundler, watch] of Object.entries({
  esbuild: `${ESBUILD} await (await esbuild.context({ ...common, format: "esm", entryPoints: ["watched.mus"], outfile: "watch-esbuild/watched.js" })).watch();`,
  vite: `import { build } from "vite"; import smnp from "smnp/vite";
    await build({ plugins: [smnp()], build: { watch: {}, outDir: "watch-vite", lib: { entry: "watched.mus", formats: ["es"], fileName: "watched" } } });`,
  rollup: `${ROLLUP} rollup.watch({ input: "watched.mus", plugins: [smnp()], external: [/^smnp\\//], output: { file: "watch-rollup/watched.js" } });`,
  webpack: `${WEBPACK} pack({ watch: true, entry: "./watched.mus", output: { filename: "watched.js", path: process.cwd() + "/watch-webpack" } });`,
})) {
  slow(test)(`${bundler} builds again when what a script names changes`, async () => {
    writeFiles(cwd, { "watched.mus": 'import "inner.mus"', "inner.mus": 'println("first take")' });
    const running = start(["--input-type=module", "-e", watch], { cwd });
    const holds = (text) => run("grep", ["-qF", text, `watch-${bundler}/watched.js`], { cwd }).status === 0;
    async function change(files) {
      await new Promise((done) => setTimeout(done, 500));
      writeFiles(cwd, files);
    }
    const take = wavBytes([0.5, 0.25]);
    rmSync(join(cwd, "late.wav"), { force: true });
    try {
      await until(() => holds("first take"));
      await change({ "inner.mus": 'Sound("late.wav") println("second take")' });
      await until(() => holds("second take"));
      if (["esbuild", "webpack"].includes(bundler)) {
        await change({ "late.wav": take });
        await until(() => holds(take.toString("base64")), "the created sound");
      }
    } finally {
      running.child.kill();
    }
    assert.not(holds("first take"));
  });
}

const [TAKE, THUD] = [sine(440, 0.05), sine(1000, 0.05)];
const TSC = join(ROOT, "node_modules/typescript/bin/tsc");

writeFiles(cwd, {
  "site/index.html": '<button>Go</button><script type="module" src="./page.ts"></script>',
  "site/vite.config.ts": `import { defineConfig } from "vite"; import smnp from "smnp/vite";
export default defineConfig({ plugins: [smnp({ dts: true })] });`,
  "site/tsconfig.json": JSON.stringify({
    compilerOptions: { strict: true, noEmit: true, skipLibCheck: true, module: "esnext", moduleResolution: "bundler" },
    include: ["*.ts"],
  }),
  "site/take.wav": wavBytes(TAKE),
  "site/kits/mine/bd.wav": wavBytes(THUD),
  "site/jingle.mus": 'function jingle() { Sound("take.wav").play(); }',
  "site/beat.mus": `import smnp.audio.synth
function beat() { synth({ kit -> "mine" }, [@c2:16]); }`,
  "site/sums.mus": "function next(integer n) { return n + 1; }",
  "site/worker.ts": 'import { next } from "./sums.mus"; postMessage(next(1));',
  "site/page.ts": `import { toJS } from "smnp/runtime";
import { broken, half, triad } from "../lib/chords.mus";
import { beat } from "./beat.mus";
import { jingle } from "./jingle.mus";
console.log(JSON.stringify([toJS(triad(60)), triad("C"), toJS(half(4))]));
try { broken([]); } catch (error) { console.log((error as Error).message); }
// @ts-expect-error
export const wrong = () => jingle(1);
const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
const answer = new Promise<MessageEvent>((done) => (worker.onmessage = done));
document.querySelector("button")!.onclick = async () => {
  await Promise.all([beat(), jingle()]);
  document.title = "played " + (await answer).data;
};`,
});

/** Runs a program that makes a Vite `server`, and hands over its address. */
async function serving(serve, use) {
  const text = `import * as vite from "vite";
    const [common, address] = [{ root: "site", logLevel: "error" }, { host: "127.0.0.1", port: 0 }];
    ${serve} console.log(server.resolvedUrls.local[0]);`;
  const running = start(["--input-type=module", "-e", text], { cwd });
  try {
    await until(() => running.stdout.includes("http") || running.child.exitCode !== null);
    assert.is(running.stderr, "");
    await use(running.stdout.trim());
  } finally {
    running.child.kill();
  }
}

const DEVELOP = "const server = await (await vite.createServer({ ...common, server: address })).listen();";

for (const [mode, serve] of Object.entries({
  "Vite's development server": DEVELOP,
  "Vite's build": "await vite.build(common); const server = await vite.preview({ ...common, preview: address });",
  "esbuild's build": `${ESBUILD.replace("const common", "const shared")}
    const entryPoints = ["site/page.ts", "site/worker.ts"];
    await esbuild.build({ ...shared, entryPoints, format: "esm", outdir: "site/other" });
    const { readFile, writeFile } = await import("node:fs/promises");
    for (const [from, to] of [["index.html", "other/index.html"], ["other/page.js", "other/page.js"]])
      await writeFile("site/" + to, (await readFile("site/" + from, "utf8")).replace(/(page|worker)\\.ts"/, '$1.js"'));
    const server = await vite.preview({ ...common, build: { outDir: "other" }, preview: address });`,
})) {
  slow(browserTest)(
    `in ${mode}, scripts play their own sound and kit through one output, and a worker computes`,
    (open) =>
      serving(serve, async (address) => {
        const page = await open(address);
        await page.getByRole("button").click();
        await page.waitForFunction(() => document.title === "played 2");
        const heard = await heardFrames(page);
        assertClose(heard.slice(5513), TAKE, 1e-3);
        assert.ok(strength(heard.slice(0, THUD.length), 1000) > 0.1);
        assert.match((await page.consoleMessages()).map((message) => `${message.text()}\n`).join(""), PRINTED);
      }),
  );
}

for (const [bundler, bundle] of Object.entries({
  Rollup: `${ROLLUP} await (await rollup.rollup({ input: "site/plain.js", logLevel: "silent", plugins: [smnp(), nodeResolve({ browser: true }), commonjs()] })).write({ dir: "site/Rollup" });`,
  webpack: `${WEBPACK} await pack({ entry: "./site/plain.js", output: { filename: "plain.js", path: process.cwd() + "/site/webpack" } });`,
})) {
  slow(browserTest)(`a page that ${bundler} has built plays its sound and kit`, (open) => {
    writeFiles(cwd, {
      "site/plain.js": `import { beat } from "./beat.mus"; import { jingle } from "./jingle.mus";
        onclick = () => beat().then(jingle).then(() => (document.title = "played"));`,
      [`site/${bundler}/index.html`]: '<button>Go</button><script type="module" src="plain.js"></script>',
    });
    const serve = `${bundle} const server = await vite.preview({ ...common, build: { outDir: "${bundler}" }, preview: address });`;
    return serving(serve, async (address) => {
      const page = await open(address);
      await page.getByRole("button").click();
      await page.waitForFunction(() => document.title === "played");
      const heard = (await page.evaluate(() => window.blocks)).flatMap(({ samples }) => samples);
      assertClose(heard.slice(5513), TAKE, 1e-3);
      assert.ok(strength(heard.slice(0, THUD.length), 1000) > 0.1);
    });
  });
}

slow(test)("the plug-in keeps the declarations with which that project type-checks", () => {
  writeFiles(cwd, { "site/sums.mus.d.ts": "// Generated by smnp.\nexport {};\n" });
  succeeded(program('import { build } from "vite"; await build({ root: "site", build: { write: false } });'));
  assert.is(succeeded(node([TSC, "-p", "site"], { cwd })), "");
});

slow(browserTest)("in Vite's development server, creating a missing import or kit mends the page", (open) => {
  writeFiles(cwd, {
    "site/late.html": '<script type="module" src="./late.js"></script>',
    "site/late.js": 'import { late } from "./late.mus"; document.title = "loaded"; window.late = late;',
    "site/late.mus": 'import "parts/late.mus"',
  });
  return serving(DEVELOP, async (address) => {
    const page = await open(address);
    await page.goto(`${address}late.html`);
    await page.locator("vite-error-overlay").getByText("parts/late.mus").first().waitFor();
    writeFiles(cwd, { "site/parts/late.mus": 'function late() { return { kit -> "late" }; }' });
    await page.waitForFunction(() => document.title === "loaded");
    assert.is(await page.locator("vite-error-overlay").count(), 0);
    const reloaded = page.waitForResponse((response) => response.url().includes("smnp-asset"));
    writeFiles(cwd, { "site/kits/late/bd.wav": wavBytes(THUD) });
    assert.match(await (await reloaded).text(), wavBytes(THUD).toString("base64"));
  });
});

test("Vite reports a bad script at its line", () => {
  const output = program(`import { build } from "vite"; import smnp from "smnp/vite";
    await build({ plugins: [smnp()], logLevel: "silent", build: { ssr: "uses-bad.js", write: false } }).catch((error) => console.log(error.message));`);
  assert.match(succeeded(output), /bad.mus:2:5: This `\[` is never closed.\s+Add a `]`/);
});

slow(test)("TypeScript accepts the declarations and our own types, and finds wrong calls", () => {
  writeFiles(cwd, {
    "lib/calls.non": "fn quiet() { PRINT 1; } fn each(f: Function, n: Note) { f(n) } fn twice() { fn(x) { 2 * x } }",
    "typed.ts": `import { render, ScriptError, transpile, type Diagnostic } from "smnp";
import { audio, capture } from "smnp/audio";
import rollupPlugin from "smnp/rollup";
import webpackPlugin from "smnp/webpack";
import { each, quiet, twice } from "./lib/calls.js";
import esbuildPlugin from "smnp/esbuild";
import vitePlugin from "smnp/vite";
import { Note, toJS } from "smnp/runtime";
import { delete as strum, half, steps, triad } from "./lib/chords.js";
const name: string = triad("C");
const size: number = triad(60).size + steps.at(0) + toJS(half(1));
const playing: Promise<void> = strum();
const warnings: Diagnostic[] = transpile("", { filename: "a.mus" }).warnings;
// @ts-expect-error
triad(true);
// @ts-expect-error
const early: string = strum(2);
const nothing: void = quiet();
each((key: number) => key + 1, Note.from("@c#5:8"));
each(twice(), Note.from("@c"));
// @ts-expect-error
each({}, Note.from("@c"));
const bytes: Uint8Array = (await render("", { format: "mp3" })).bytes;
// @ts-expect-error
render("", { format: "aac" }).catch((error) => error instanceof ScriptError && error.diagnostics);
audio.onNote(({ key }) => capture(() => strum(key)));
console.log(nothing, bytes, rollupPlugin({ platform: "node" }), webpackPlugin());
console.log(name, size, playing, warnings, esbuildPlugin().name, vitePlugin({ edition: 2020 }).name);`,
  });
  succeeded(run(join(cwd, "node_modules/.bin/smnp"), ["build", "lib/chords.mus", "lib/calls.non", "--dts"], { cwd }));
  assert.is(
    succeeded(node([TSC, "--strict", "--noEmit", "--module", "nodenext", "--target", "es2022", "typed.ts"], { cwd })),
    "",
  );
});

test.run();
