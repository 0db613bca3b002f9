/**
 * Finds the script's places in a JavaScript stack. Generated code passes no positions around:
 * that would cost time and make it unreadable. Instead each module ends with a table of its
 * calls, which is read only when something has gone wrong.
 */
import type { Frame } from "../core/diagnostics/diagnostic.js";
import type { PlaceTable } from "../core/diagnostics/place-table.js";
import type { Vocabulary } from "../core/kinds.js";
import { perRun } from "../run/run.js";

export type Places = () => PlaceTable;

const CAPTURED_FRAMES = 100;

/** The modules that have begun to run: by their addresses, where they have one, and the last of all. */
const modules = perRun(() => ({ byUrl: new Map<string, Places>(), latest: undefined as Places | undefined }));

export function registerPlaces(url: string | undefined, places: Places): void {
  if (url !== undefined) modules().byUrl.set(url, places);
  modules().latest = places;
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

  frame(site: readonly number[] | undefined): Frame | undefined {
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

  frameBefore(line: number, column: number): Frame | undefined {
    return this.frame(this.sites.findLast(([l = 0, c = 0]) => l < line || (l === line && c <= column)));
  }
}

const decodedTables = new WeakMap<Places, DecodedTable>();

function decoded(places: Places): DecodedTable {
  let table = decodedTables.get(places);
  if (!table) decodedTables.set(places, (table = new DecodedTable(places())));
  return table;
}

export function frameOfSite(places: Places, site: number): Frame | undefined {
  const table = decoded(places);
  return table.frame(table.sites[site]);
}

interface CallSite {
  getFileName(): string | null | undefined;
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
    const places = modules().byUrl.get(call.getFileName() ?? "");
    return places ? { call, places } : [];
  });
  // The library may have gone deep into a nested value.
  const isCutOff = own.length === 0 && !error && calls.length === limit;
  return isCutOff ? scriptCalls(error, Infinity) : own.slice(0, CAPTURED_FRAMES);
}

export function scriptFrames(error?: Error): Frame[] {
  return scriptCalls(error, CAPTURED_FRAMES).flatMap(({ call, places }) => {
    // A suspended call stands at its `await`, just before the name that the table knows.
    const column = (call.getColumnNumber() ?? 0) + (call.isAsync() ? "await ".length : 0);
    return decoded(places).frameBefore(call.getLineNumber() ?? 0, column) ?? [];
  });
}
