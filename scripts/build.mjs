// Builds dist/:
//   node/         the runtime and the libraries for Node, as one file behind small entry points
//   cli/          the command, the plug-ins and the loader
//   compiler.cjs  the compiler with its packages
//   modules/      the sources, file by file, with their types: what a bundler takes for the browser
import { spawnSync } from "node:child_process";
import { chmodSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { LIBRARIES, readDeclarations, writeCatalogue } from "./declarations.mjs";
import { generateParsers } from "./parsers.mjs";
import { sourcesId } from "./sources.mjs";

const { version } = JSON.parse(readFileSync("package.json", "utf8"));
const id = sourcesId();
const common = { bundle: true, platform: "node", target: "node20", logLevel: "warning" };

function buildRuntime() {
  const sources = {
    runtime: "./runtime/index.ts",
    host: "./runtime/hosts/node/index.ts",
    ...Object.fromEntries(LIBRARIES.map((name) => [name, `./stdlib/${name}/index.ts`])),
  };
  // Each file that Node loads costs more than parsing unused code does. An entry point that
  // reaches all the sources makes esbuild put them in one chunk.
  const reachAll = Object.values(sources).map((file) => `import "${file}";`);
  const entryPoints = {
    name: "entry-points",
    setup(plugin) {
      plugin.onResolve({ filter: /^entry:/ }, ({ path }) => ({
        path: path.slice("entry:".length),
        namespace: "entry",
      }));
      plugin.onLoad({ filter: /./, namespace: "entry" }, ({ path }) => ({
        contents: [...reachAll, `export * from "${sources[path]}";`].join("\n"),
        resolveDir: ".",
      }));
    },
  };
  return build({
    ...common,
    entryPoints: Object.keys(sources).map((name) => ({ in: `entry:${name}`, out: name })),
    outdir: "dist/node",
    format: "esm",
    splitting: true,
    chunkNames: "core",
    ignoreAnnotations: true,
    minifyWhitespace: true,
    minifySyntax: true,
    plugins: [entryPoints],
  });
}

function buildCommand() {
  const sharedHost = {
    name: "shared-host",
    setup: (plugin) => plugin.onResolve({ filter: /^#host$/ }, () => ({ path: "../node/host.js", external: true })),
  };
  return build({
    ...common,
    entryPoints: ["cli/main.ts", "cli/api.ts"],
    outdir: "dist/cli",
    format: "esm",
    splitting: true,
    packages: "external",
    define: { SMNP_VERSION: JSON.stringify(version), SMNP_BUILD: JSON.stringify(id) },
    plugins: [sharedHost],
  });
}

function buildCompiler() {
  // Recast asks for `fs` with `require`, so this bundle cannot be an ES module.
  return build({
    ...common,
    entryPoints: ["transpiler/internal.ts"],
    outfile: "dist/compiler.cjs",
    format: "cjs",
    minifyWhitespace: true,
    minifySyntax: true,
  });
}

function buildModules() {
  const { status } = spawnSync(
    process.execPath,
    ["node_modules/typescript/bin/tsc", "--noEmit", "false", "--noCheck"],
    { stdio: "inherit" },
  );
  if (status !== 0) throw new Error("tsc failed");
}

rmSync("dist", { recursive: true, force: true });
generateParsers();
writeCatalogue(await readDeclarations());
await Promise.all([buildRuntime(), buildCommand(), buildCompiler()]);
buildModules();
writeFileSync(
  "dist/node/package.json",
  `${JSON.stringify({ type: "module", description: `The runtime of smnp ${version}` })}\n`,
);
chmodSync("dist/cli/main.js", 0o755);
writeFileSync("dist/built-from", id);
