// Small JavaScript projects that use the packed archive.
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { browserTest, heardFrames } from "../support/browser.js";
import { node, ROOT, run, start, succeeded, until, writeFiles } from "../support/command.js";
import { buildAndRun, projectWithArchive } from "../support/installing.js";

const cwd = writeFiles(projectWithArchive(), {
  "lib/_steps.mus": "steps = [0, 4, 7];",
  "lib/chords.mus": `import "_steps.mus";
function triad(integer root) { return steps as step ^ root + step; }
function triad(string name) { return name + " major"; }
function half(float x) { return x / 2; }
## Plays */ it.
function delete(integer times = 1) { times ^ synth(@c:16); }
function broken(l) { return l.get(5); }`,
  "lib/other.mus": "function chime() { synth(@e:16); }",
  "bad.mus": "\nx = [@c, @e;",
  "app.js": `import { toJS } from "smnp/runtime";
import { broken, half, triad } from "./lib/chords.mus";
console.log(JSON.stringify([toJS(triad(60)), triad("C"), toJS(half(4))]));
try { broken([]); } catch (error) { console.log(error.message); }`,
  "uses-bad.js": 'import "./bad.mus";',
});
symlinkSync(join(ROOT, "node_modules/vite"), join(cwd, "node_modules/vite"));

const PRINTED = '[[60,64,67],"C major",2]\nchords.mus:7:31: There is nothing at index 5.\n';
const program = (text) => node(["--input-type=module", "-e", text], { cwd });

test("the installed command builds a module that imports the package", () => {
  assert.match(buildAndRun(join(cwd, "node_modules/.bin/smnp"), cwd), 'from "smnp/runtime"');
});

test("the loader imports scripts, leaves the command line alone, and reports a bad script at its line", () => {
  assert.is(succeeded(node(["--import", "smnp/register", "app.js", "--wav", "--nonsense"], { cwd })), PRINTED);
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

for (const [bundler, watch] of Object.entries({
  esbuild: `${ESBUILD} await (await esbuild.context({ ...common, entryPoints: ["watched.mus"], outfile: "watch-esbuild/watched.js" })).watch();`,
  vite: `import { build } from "vite"; import smnp from "smnp/vite";
    await build({ plugins: [smnp()], build: { watch: {}, outDir: "watch-vite", lib: { entry: "watched.mus", formats: ["es"], fileName: "watched" } } });`,
})) {
  test(`${bundler} builds again when an imported script is edited`, async () => {
    writeFiles(cwd, { "watched.mus": 'import "inner.mus"', "inner.mus": 'println("first take")' });
    const running = start(["--input-type=module", "-e", watch], { cwd });
    const holds = (text) => run("grep", ["-q", text, `watch-${bundler}/watched.js`], { cwd }).status === 0;
    try {
      await until(() => holds("first take"));
      await new Promise((done) => setTimeout(done, 500));
      writeFiles(cwd, { "inner.mus": 'println("second take")' });
      await until(() => holds("second take"));
    } finally {
      running.child.kill();
    }
    assert.not(holds("first take"));
  });
}

writeFiles(cwd, {
  "index.html": '<button>Go</button><script type="module" src="./page.js"></script>',
  "page.js": `import "./app.js";
import { delete as strum } from "./lib/chords.mus";
import { chime } from "./lib/other.mus";
document.querySelector("button").onclick = async () => { await Promise.all([strum(), chime()]); document.title = "played"; };`,
});

for (const [mode, serve] of Object.entries({
  "development server": "const server = await (await vite.createServer({ ...common, server: address })).listen();",
  build: "await vite.build(common); const server = await vite.preview({ ...common, preview: address });",
})) {
  browserTest(`in Vite's ${mode}, two scripts share one audio output`, async (open) => {
    const text = `import * as vite from "vite"; import smnp from "smnp/vite";
      const [common, address] = [{ plugins: [smnp()], logLevel: "error" }, { host: "127.0.0.1", port: 0, ws: false }];
      ${serve} console.log(server.resolvedUrls.local[0]);`;
    const running = start(["--input-type=module", "-e", text], { cwd });
    try {
      await until(() => running.stdout.includes("http") || running.child.exitCode !== null);
      assert.is(running.stderr, "");
      const page = await open(running.stdout.trim());
      await page.getByRole("button").click();
      await page.waitForFunction(() => document.title === "played");
      assert.is((await heardFrames(page)).length, 2 * 5513);
      assert.match((await page.consoleMessages()).map((message) => `${message.text()}\n`).join(""), PRINTED);
    } finally {
      running.child.kill();
    }
  });
}

test("Vite reports a bad script at its line", () => {
  const output = program(`import { build } from "vite"; import smnp from "smnp/vite";
    await build({ plugins: [smnp()], logLevel: "silent", build: { ssr: "uses-bad.js", write: false } }).catch((error) => console.log(error.message));`);
  assert.match(succeeded(output), "bad.mus:2:5");
});

test("TypeScript accepts the declarations and our own types, and finds wrong calls", () => {
  writeFiles(cwd, {
    "typed.ts": `import { transpile, type Diagnostic } from "smnp";
import esbuildPlugin from "smnp/esbuild";
import vitePlugin from "smnp/vite";
import { toJS } from "smnp/runtime";
import { delete as strum, half, steps, triad } from "./lib/chords.js";
const name: string = triad("C");
const size: number = triad(60).size + steps.at(0) + toJS(half(1));
const playing: Promise<void> = strum();
const warnings: Diagnostic[] = transpile("", { filename: "a.mus" }).warnings;
// @ts-expect-error
triad(true);
// @ts-expect-error
const early: string = strum(2);
console.log(name, size, playing, warnings, esbuildPlugin().name, vitePlugin({ edition: 2020 }).name);`,
  });
  succeeded(run(join(cwd, "node_modules/.bin/smnp"), ["build", "lib/chords.mus", "--dts"], { cwd }));
  const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
  assert.is(
    succeeded(node([tsc, "--strict", "--noEmit", "--module", "nodenext", "--target", "es2022", "typed.ts"], { cwd })),
    "",
  );
});

test.run();
