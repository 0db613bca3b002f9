/**
 * State that lasts for one run. Each piece of it is declared beside its own code and made on first use, so a run pays
 * only for what it touches. This lies below `run/`, because errors and dispatch have such state too.
 */
import { getOrInsert } from "./core/maps.js";

interface Slot {
  readonly isCarriedOver: boolean;
}

interface Sharing<State> {
  /** Whether a command's next program keeps it. */
  readonly isCarriedOver?: boolean;
  /** What a run aside has in its place. Without this, the two runs share it. */
  readonly aside?: (outer: State) => State;
}

export type RunState = Map<Slot, unknown>;

let current: RunState = new Map();
let outer: RunState = current;

/** A run aside also gives the state of the run that it interrupts. */
export function useState(state: RunState, outerState = state): void {
  current = state;
  outer = outerState;
}

/** Declares some state of every run, and gives a way to reach the current run's. */
/* @__NO_SIDE_EFFECTS__ */
export function perRun<State>(create: () => State, { isCarriedOver = false, aside }: Sharing<State> = {}): () => State {
  const slot = { isCarriedOver };
  let last: { readonly owner: RunState; readonly state: State } | undefined;
  const find = (): State => {
    if (!aside || current === outer) return getOrInsert(outer, slot, create) as State;
    // What is made now belongs to the run aside, and so must not stay behind in the other.
    return getOrInsert(current, slot, () => aside((outer.get(slot) as State | undefined) ?? create())) as State;
  };
  return () => (last?.owner === current ? last : (last = { owner: current, state: find() })).state;
}
