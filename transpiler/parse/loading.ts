/** Reads and parses an entry file and everything that it imports. */
import { dirname, isAbsolute, normalize } from "pathe";
import { plainText } from "../../runtime/core/decoding.js";
import { BUILT_IN_MODULES } from "../../stdlib/catalogue.js";
import { reject, type Warnings } from "../diagnostics.js";
import type { Edition } from "../dialects.js";
import * as problems from "../messages/index.js";
import { CompileError } from "../results.js";
import { type Script, SourceFile } from "../source.js";
import type { Diagnostic } from "../../runtime/core/diagnostics/diagnostic.js";
import { musCandidates, nonCandidates, relativePath, type SearchEnvironment } from "./finding.js";
import { isNon, parseScript } from "./index.js";
import type { Session } from "./open.js";
import type { Import, Node } from "./syntax.js";

/** Gives a file's text. If there is no such file it gives undefined, or throws. */
export type ReadFile = (path: string) => string | undefined;

export interface LoadOptions extends Omit<SearchEnvironment, "exists"> {
  readonly filename: string;
  /** Overrides what each `.mus` file would choose. */
  readonly edition?: Edition | undefined;
  readonly readFile?: ReadFile | undefined;
  /** One spelling for all the paths that lead to a file, so that it is imported once. */
  readonly canonicalPath?: ((path: string) => string) | undefined;
  /** Turns on open mode: see `open.ts`. */
  readonly session?: Session | undefined;
  /** The folder that the output names files from. The entry's own keeps it the same wherever it is built. */
  readonly namesFrom?: string | undefined;
  /** Lets the caller keep each file from one run to the next. */
  readonly open?: (path: string, name: string, text: string) => SourceFile;
}

export type LoadedScript = Script<readonly Node[]>;

export interface Sources {
  /** The entry first. */
  readonly scripts: readonly [LoadedScript, ...LoadedScript[]];
  readonly imports: ReadonlyMap<Import, LoadedScript>;
  /** The modules of edition 2020's library that they import. */
  readonly modules: readonly string[];
  /** The imported files, by their canonical paths. */
  readonly files: ReadonlyMap<string, LoadedScript>;
  readonly session: Session | undefined;
  /** In open mode: the files that an earlier input has run, and that have not changed since. */
  readonly haveRun: ReadonlySet<LoadedScript>;
}

export function load(source: string, options: LoadOptions, warnings: Warnings): Sources {
  const modules: string[] = [];
  const { filename, canonicalPath = normalize, namesFrom = dirname(filename), session } = options;
  const scripts = new Map<string, LoadedScript>();
  const imports = new Map<Import, LoadedScript>();
  const haveRun = new Set<LoadedScript>();

  function add(path: string, text: string): LoadedScript {
    const earlier = session?.files.get(canonicalPath(path));
    if (earlier?.file.text === plainText(text)) {
      haveRun.add(earlier);
      scripts.set(canonicalPath(path), earlier);
      return earlier;
    }
    const name = namesFrom === "." && !isAbsolute(path) ? normalize(path) : relativePath(namesFrom, path, options.cwd);
    if (text.includes("\0"))
      throw new CompileError([{ severity: "error", ...problems.binaryFile(name), file: name, line: 1, column: 1 }]);
    const file = options.open?.(path, name, plainText(text)) ?? new SourceFile(path, name, plainText(text));
    const parsed = parseScript(file, options.edition, warnings);
    const script = { file: parsed.file, dialect: parsed.dialect, body: parsed.body };
    modules.push(...new Set(parsed.modules));
    scripts.set(canonicalPath(path), script);
    return script;
  }

  function find(node: Import, { file }: LoadedScript): LoadedScript {
    const environment = { ...options, exists: (path: string) => read(path, node) !== undefined };
    const tried = new Set<string>();
    for (const path of (isNon(file.path) ? nonCandidates : musCandidates)(node.path, file.path, environment)) {
      if (tried.has(path)) continue;
      tried.add(path);
      const known = scripts.get(canonicalPath(path));
      const text = known ? "" : read(path, node);
      if (text === undefined) continue;
      if (isNon(path) !== isNon(file.path)) reject(node.span, problems.otherLanguage(node.path));
      return known ?? add(path, text);
    }
    const hint = options.readFile ? problems.lookedFor([...tried]) : problems.NO_OTHER_FILES;
    return reject(node.span, problems.missingImport(node.path, hint));
  }

  function read(path: string, node: Import): string | undefined {
    try {
      return options.readFile?.(path);
    } catch (error) {
      const { code = "ENOENT", diagnostics } = error as { code?: string; diagnostics?: Diagnostic[] };
      // A reader that makes a script of another kind of file has its own errors.
      if (diagnostics) throw new CompileError(diagnostics);
      return ["ENOENT", "ENOTDIR", "EISDIR"].includes(code)
        ? undefined
        : reject(node.span, problems.cannotRead(path, error));
    }
  }

  const entry = add(filename, source);
  for (const script of scripts.values()) {
    for (const node of haveRun.has(script) ? [] : script.body) {
      if (node.kind !== "import") continue;
      if (!isNon(script.file.path) || !node.path.startsWith("std/")) imports.set(node, find(node, script));
      else if (!BUILT_IN_MODULES.includes(node.path)) reject(node.span, problems.unsupported(node.path));
    }
  }
  const files = new Map([...scripts].slice(1));
  return { scripts: [entry, ...files.values()], imports, modules, files, session, haveRun };
}
