/** Sets up the names of all the files of a `.non` program. */
import { reject } from "../../diagnostics.js";
import * as problems from "../../messages/index.js";
import type * as S from "../../parse/syntax.js";
import { walk } from "../../parse/syntax.js";
import type { UserFunction } from "../tree.js";
import type { Linker } from "../walk/linker.js";
import type { Namespace } from "../walk/resolver.js";
import { defineClass } from "./classes.js";
import { methodsNamed } from "./members.js";
import { fixedExport, moduleOf } from "./modules.js";
import { NonNames } from "./names.js";
import { NonProgram } from "./program.js";
import { type Meaning, namesUsedWhole } from "./top-level.js";

/** Used files come first, so that what they export is known. `path` holds those that are being worked on. */
function findMeanings(names: NonNames, path: readonly NonNames[], done: Set<NonNames>): void {
  if (done.has(names) || names.linker.sources.haveRun.has(names.script)) return;
  done.add(names);
  const mean = (name: string, meaning: Meaning | undefined): void => {
    const entry = names.topLevel.get(name);
    if (entry) entry.meaning = meaning;
  };
  for (const node of names.script.body) {
    if (node.kind === "let") mean(node.name, undefined);
    if (node.kind === "class")
      mean(node.name, { kind: "class", overloads: [names.program.constructors.get(node) as UserFunction] });
    if (node.kind === "definition") {
      const definition = names.linker.define(names, { ...node, function: names.program.typed(node.function) }, false);
      names.functions.set(node, definition);
      mean(node.name, { kind: "function", overloads: [definition] });
    }
    if (node.kind !== "import") continue;
    const module = moduleOf(names, node);
    const open = [...path, names];
    if (module.names && open.includes(module.names)) {
      const circle = [...open.slice(open.indexOf(module.names)), module.names];
      reject(node.span, problems.circularUse(circle.map(({ script }) => script.file.name)));
    }
    if (module.names) findMeanings(module.names, open, done);
    if (node.alias !== undefined) mean(node.alias, module);
    for (const { name } of node.members ?? []) mean(name, fixedExport(names.script.dialect, module, name));
  }
}

export function nonNames(linker: Linker): Namespace {
  const program = new NonProgram(linker.session);
  const classes: [NonNames, S.Class][] = [];
  const files = linker.sources.scripts.map((script) => new NonNames(linker, program, script));

  for (const names of files.toReversed()) {
    program.files.set(names.script, names);
    if (linker.sources.haveRun.has(names.script)) continue;
    walk(names.script.body, (node) => {
      if (node.kind === "class") classes.push([names, node]);
    });
  }

  const [entry] = files as [NonNames];
  for (const [, node] of classes) program.addClass(node);
  for (const [names, node] of classes) defineClass(names, node);
  for (const [name, [first]] of linker.session ? program.methods : [])
    linker.cells.declare(methodsNamed(entry, name), (first as UserFunction).span);
  findMeanings(entry, [], new Set());

  const usedWhole = namesUsedWhole(files.flatMap(({ script }) => script.body));
  program.hasModuleValues = files.some(({ script, topLevel }) =>
    script.body.some(
      (node) =>
        node.kind === "import" &&
        node.alias !== undefined &&
        (usedWhole.has(node.alias) || !topLevel.get(node.alias)?.isFixed),
    ),
  );
  return entry;
}
