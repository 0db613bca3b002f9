// An ESLint rule. Inside each folder, every subfolder counts as one part and so does every loose file. Imports
// between those parts, of types too, may form no circle through a subfolder. dependency-cruiser's rule for
// folders is weaker: it misses a circle whose imports start and end in different subfolders.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";

const IMPORT = /(?:from |import[ (])"(\.[^"]+)"/g;

const targetOf = (file, specifier) => join(dirname(file), specifier.replace(/\.js$/, ".ts"));

/** The two parts, of the nearest folder that holds both files, that an import connects. */
function partsOf(file, target) {
  const [from, to] = [file.split(sep), target.split(sep)];
  const depth = from.findIndex((name, index) => name !== to[index]) + 1;
  return [from, to].map((names) => names.slice(0, depth).join("/") + (depth < names.length ? "/" : ""));
}

function graphOf(roots) {
  const graph = new Map();
  const files = roots.flatMap((root) => readdirSync(root, { recursive: true }).map((name) => join(root, name)));
  for (const file of files.filter((name) => name.endsWith(".ts"))) {
    for (const [, specifier] of readFileSync(file, "utf8").matchAll(IMPORT)) {
      const [from, to] = partsOf(file, targetOf(file, specifier));
      graph.set(from, (graph.get(from) ?? new Set()).add(to));
    }
  }
  return graph;
}

function wayBetween(graph, start, goal) {
  const ways = new Map([[start, [start]]]);
  for (const [part, way] of ways) {
    for (const next of graph.get(part) ?? []) if (!ways.has(next)) ways.set(next, [...way, next]);
  }
  return ways.get(goal);
}

export function noFolderCircles(roots) {
  let graph;
  const create = (context) => {
    const file = relative(".", context.filename);
    const check = ({ source }) => {
      if (!source?.value?.startsWith(".")) return;
      const [from, to] = partsOf(file, targetOf(file, source.value));
      const back = from.endsWith("/") && wayBetween((graph ??= graphOf(roots)), to, from);
      if (back) context.report({ node: source, message: `This closes a circle: ${[from, ...back].join(" -> ")}` });
    };
    return { "ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration": check };
  };
  return { create };
}
