/**
 * Finds the script's places in a JavaScript stack. Generated code passes no positions around:
 * that would cost time and make it unreadable. Instead each module ends with a table of its
 * calls, which is read only when something has gone wrong.
 */
import type { PlaceTable, StackFrame } from "../core/diagnostics/diagnostic.js";
import type { Vocabulary } from "../core/kinds.js";
import { perRun } from "../per-run.js";

export type Places = () => PlaceTable;

const CAPTURED_FRAMES = 100;

/** The modules that have begun to run: by their addresses, where they have one, and the last of all. */
const modules = perRun(() => ({
  byUrl: new Map<string, Places>(),
  byPath: new Map<string, Places>(),
  latest: undefined as Places | undefined,
}));

/** One spelling for a file's path on any system, and for its URL less the scheme. */
const plainPath = (path: string): string => path.replaceAll("\\", "/").replace(/^\/+/, "");

export function registerPlaces(url: string | undefined, places: Places): void {
  if (url !== undefined) modules().byUrl.set(url, places);
  if (url?.startsWith("file:")) modules().byPath.set(plainPath(decodeURIComponent(url.slice("file:".length))), places);
  modules().latest = places;
}

/** Bun's stacks name a module by its path, not its URL. */
function placesOf(name: string): Places | undefined {
  const { byUrl, byPath } = modules();
  return byUrl.get(name) ?? byPath.get(plainPath(name));
}

/** The words for types that the running script's dialect uses. */
export function vocabulary(): Vocabulary {
  const { byUrl, latest } = modules();
  const running = byUrl.size > 1 ? scriptCalls(undefined, CAPTURED_FRAMES)[0]?.places : undefined;
  return (running ?? latest)?.().vocabulary ?? {};
}

class DecodedTable {
  readonly sites: number[][];
  private readonly lines: string[][];

  constructor(private readonly table: PlaceTable) {
    this.sites = table.sites.split(" ").map((site) => site.split(",").map(Number));
    this.lines = table.files.map(([, text]) => text.split("\n"));
  }

  frame(site: readonly number[] | undefined): StackFrame | undefined {
    const [, , file, line = 1, column = 1, length = 1, within = 0] = site ?? [];
    if (file === undefined) return undefined;
    return {
      file: this.table.files[file]?.[0] ?? "",
      line,
      column,
      length,
      sourceLine: this.lines[file]?.[line - 1] ?? "",
      within: this.table.functions[within - 1],
    };
  }

  frameBefore(line: number, column: number): StackFrame | undefined {
    return this.frame(this.sites.findLast(([l = 0, c = 0]) => l < line || (l === line && c <= column)));
  }

  /** For a position that is the script's already. */
  frameAt(path: string, line: number, column: number): StackFrame | undefined {
    const isThatFile = (file: number): boolean => {
      const name = this.table.files[file]?.[0].replace(/^(\.\.\/)+/, "");
      return name !== undefined && `/${plainPath(path)}`.endsWith(`/${name}`);
    };
    return this.frame(this.sites.findLast(([, , file = -1, l, c]) => l === line && c === column && isThatFile(file)));
  }
}

const decodedTables = new WeakMap<Places, DecodedTable>();

function decoded(places: Places): DecodedTable {
  let table = decodedTables.get(places);
  if (!table) decodedTables.set(places, (table = new DecodedTable(places())));
  return table;
}

export function frameOfSite(places: Places, site: number): StackFrame | undefined {
  const table = decoded(places);
  return table.frame(table.sites[site]);
}

export function framesOfSteps(places: Places): (StackFrame | undefined)[] {
  const steps = places().steps?.split(" ") ?? [];
  return steps.map((step) => decoded(places).frame(`0,0,${step}`.split(",").map(Number)));
}

interface CallSite {
  getFileName(): string | null | undefined;
  getScriptNameOrSourceURL(): string | null | undefined;
  getLineNumber(): number | null;
  getColumnNumber(): number | null;
  isAsync(): boolean;
  toString(): string;
}

/** V8's extensions. Other engines ignore them, and get their places from `traced` instead. */
const engine = Error as { stackTraceLimit?: number; prepareStackTrace?: unknown };

/** The scripts' calls in the stack of `error`, or of this call. Reads `error.stack` first. */
function scriptCalls(error: Error | undefined, limit: number): { call: CallSite; places: Places }[] {
  const { stackTraceLimit = 10, prepareStackTrace } = engine;
  let calls: readonly CallSite[] = [];
  engine.stackTraceLimit = limit;
  engine.prepareStackTrace = (_: Error, sites: CallSite[]): string =>
    (calls = sites).slice(0, CAPTURED_FRAMES).join("\n");
  try {
    void (error ?? new Error()).stack;
  } finally {
    Object.assign(engine, { stackTraceLimit, prepareStackTrace });
  }
  const own = calls.flatMap((call) => {
    const places = placesOf(call.getScriptNameOrSourceURL() ?? "");
    return places ? { call, places } : [];
  });
  // The library may have gone deep into a nested value.
  const isCutOff = own.length === 0 && !error && calls.length === limit;
  return isCutOff ? scriptCalls(error, Infinity) : own.slice(0, CAPTURED_FRAMES);
}

export function scriptFrames(error?: Error): StackFrame[] {
  return scriptCalls(error, CAPTURED_FRAMES).flatMap(({ call, places }) => {
    const file = call.getFileName() ?? "";
    const line = call.getLineNumber() ?? 0;
    // Deno has followed the module's source map.
    if (!placesOf(file)) return decoded(places).frameAt(file, line, call.getColumnNumber() ?? 0) ?? [];
    // A suspended call stands at its `await`, just before the name that the table knows.
    const column = (call.getColumnNumber() ?? 0) + (call.isAsync() ? "await ".length : 0);
    return decoded(places).frameBefore(line, column) ?? [];
  });
}
