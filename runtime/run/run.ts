/**
 * The state of one run. Generated code calls free functions, which find it here, so that a module need not pass it
 * around. Each part is declared beside its own code and made on first use: a run pays only for what it touches.
 */
import type { RunOptions } from "./options.js";

interface PartKind<Part> {
  create(run: Run): Part;
  readonly isCarriedOver: boolean;
}

export class Run {
  constructor(
    readonly options: RunOptions,
    private readonly parts = new Map<PartKind<unknown>, unknown>(),
  ) {}

  part<Part>(kind: PartKind<Part>): Part {
    if (!this.parts.has(kind)) this.parts.set(kind, kind.create(this));
    return this.parts.get(kind) as Part;
  }

  /** The run of a command's next program, whose sound follows this one's. */
  sequel(): Run {
    return new Run(this.options, new Map([...this.parts].filter(([kind]) => kind.isCarriedOver)));
  }
}

/** The modules that a JavaScript program imports share this first one. */
let current = new Run({});

export function currentRun(): Run {
  return current;
}

export function startRun(run: Run): void {
  current = run;
}

/** Declares a part of every run, and gives a way to reach the current run's. */
/* @__NO_SIDE_EFFECTS__ */
export function perRun<Part>(create: (run: Run) => Part, { isCarriedOver = false } = {}): () => Part {
  const kind = { create, isCarriedOver };
  let last: { readonly run: Run; readonly part: Part } | undefined;
  return () => {
    if (last?.run !== current) last = { run: current, part: current.part(kind) };
    return last.part;
  };
}
