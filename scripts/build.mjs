// Builds dist/:
//   node/         the runtime and the libraries for Node, as one core and parts that load when needed
//   cli/          the command, the plug-ins and the loader
//   compiler.cjs  the compiler with its packages, which users therefore need not install; it also runs in a browser
//   import.cjs    the readers of MusicXML, ABC and MIDI
//   server.cjs    the language server
//   pdfkit.cjs    what a PDF needs of pdfkit and its packages, at a fraction of their size
//   flac.cjs      the same for the FLAC encoder
//   playground/   the site that `smnp playground` copies
//   modules/       the sources, file by file, with their types: what a bundler takes for the browser
import { chmodSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { relative, resolve } from "node:path";
import { build } from "esbuild";
import { portable } from "./compiler-plugins.mjs";
import { LIBRARIES, readDeclarations, writeCatalogue } from "./declarations.mjs";
import { compileKernels } from "./kernels.mjs";
import { buildModules } from "./modules.mjs";
import { generateParsers } from "./parsers.mjs";
import { buildPlayground } from "./playground.mjs";
import { referencePage } from "./reference.mjs";
import { sourcesId } from "./sources.mjs";

const { version, dependencies, optionalDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const id = sourcesId();
/** Small packages that every start of the command needs. Finding them would take longer than running them. */
const INLINED = ["fastest-levenshtein", "pathe"];
const common = { bundle: true, platform: "node", target: "node20", logLevel: "warning" };

/**
 * Each file that Node loads costs more than parsing a little unused code does. esbuild makes a chunk for each set of
 * entry points that share code, so this makes every entry point, lazy ones too, reach all these files.
 */
const oneCore = (files) => ({
  name: "one-core",
  setup(plugin) {
    plugin.onResolve({ filter: /^\./ }, ({ path, kind, resolveDir }) => {
      const file = `./${relative(".", resolve(resolveDir, path))}`;
      return kind === "entry-point" || kind === "dynamic-import" ? { path: file, namespace: "entry" } : undefined;
    });
    plugin.onLoad({ filter: /./, namespace: "entry" }, ({ path }) => ({
      contents: [...files.map((file) => `import "${file}";`), `export * from ${JSON.stringify(path)};`].join("\n"),
      resolveDir: ".",
    }));
  },
});

function buildRuntime() {
  const sources = {
    runtime: "./runtime/index.ts",
    host: "./runtime/hosts/node/process.ts",
    audio: "./runtime/embedding/index.ts",
    ...Object.fromEntries(LIBRARIES.map((name) => [name, `./stdlib/${name}/index.ts`])),
  };
  return build({
    ...common,
    entryPoints: sources,
    outdir: "dist/node",
    format: "esm",
    splitting: true,
    ignoreAnnotations: true,
    minify: true,
    plugins: [oneCore([sources.runtime, sources.host, sources["2019"]])],
  });
}

function buildCommand() {
  const sharedHost = {
    name: "shared-host",
    setup: (plugin) => plugin.onResolve({ filter: /^#process$/ }, () => ({ path: "../node/host.js", external: true })),
  };
  const options = {
    ...common,
    entryNames: "[name]",
    outdir: "dist/cli",
    format: "esm",
    splitting: true,
    external: Object.keys({ ...dependencies, ...optionalDependencies }).filter((name) => !INLINED.includes(name)),
    define: {
      SMNP_VERSION: JSON.stringify(version),
      SMNP_BUILD: JSON.stringify(id),
      SMNP_LIBRARIES: JSON.stringify(LIBRARIES),
    },
  };
  const plugins = ["esbuild", "vite", "rollup", "webpack", "webpack-loader"];
  const integrations = ["api", ...plugins, "register", "loader"].map((name) => `cli/integrations/${name}.ts`);
  const threads = [
    "live/version-thread",
    "live/repl-thread",
    "rendering/render-process",
    "rendering/render-thread",
  ].map((name) => `cli/${name}.ts`);
  return Promise.all([
    build({
      ...options,
      entryPoints: ["./cli/main.ts"],
      banner: { js: "#!/usr/bin/env node" },
      ignoreAnnotations: true,
      plugins: [sharedHost, oneCore(["./cli/commands/run.ts", "./cli/commands/build.ts"])],
    }),
    build({ ...options, entryPoints: [...threads, ...integrations], plugins: [sharedHost] }),
  ]);
}

function buildCompiler() {
  // As CommonJS it can be loaded with V8's cached code.
  return build({
    ...common,
    entryPoints: ["transpiler/internal.ts"],
    outfile: "dist/compiler.cjs",
    format: "cjs",
    ...portable,
    minifyWhitespace: true,
    minifySyntax: true,
  });
}

function buildServer() {
  return build({
    ...common,
    entryPoints: ["editors/stdio.ts"],
    outfile: "dist/server.cjs",
    format: "cjs",
    plugins: portable.plugins,
    minify: true,
  });
}

function buildImporter() {
  return build({
    ...common,
    entryPoints: ["transpiler/import/index.ts"],
    outfile: "dist/import.cjs",
    format: "cjs",
    minify: true,
  });
}

function buildPdfKit() {
  const contents = `
    export { default as PDFDocument } from "pdfkit";
    export { default as drawSvg } from "svg-to-pdfkit";
    export { create as openFont } from "fontkit";`;
  return build({
    ...common,
    stdin: { contents, resolveDir: "." },
    outfile: "dist/pdfkit.cjs",
    format: "cjs",
    minify: true,
    // The builds for browsers hold their own data, and need their address only for a colour profile that we do not use.
    platform: "browser",
    define: { "import.meta.url": '"file:///"' },
  });
}

function buildFlacEncoder() {
  return build({
    ...common,
    entryPoints: ["@audio/encode-flac"],
    outfile: "dist/flac.cjs",
    format: "cjs",
    minify: true,
  });
}

rmSync("dist", { recursive: true, force: true });
generateParsers();
await compileKernels();
const declarations = await readDeclarations();
writeCatalogue(declarations);
writeFileSync("docs/library.md", referencePage(declarations));
await Promise.all([
  buildRuntime(),
  buildCommand(),
  buildCompiler(),
  buildImporter(),
  buildServer(),
  buildPdfKit(),
  buildFlacEncoder(),
  buildPlayground(portable),
]);
buildModules();
writeFileSync(
  "dist/modules/transpiler/index.js",
  'import compiler from "../../compiler.cjs";\n\nexport const { CompileError, transpile } = compiler;\n',
);
writeFileSync(
  "dist/node/package.json",
  `${JSON.stringify({ type: "module", description: `The runtime of smnp ${version}` })}\n`,
);
chmodSync("dist/cli/main.js", 0o755);
writeFileSync("dist/built-from", id);
