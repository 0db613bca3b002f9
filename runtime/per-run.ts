/**
 * State that lasts for one run. Each piece of it is declared beside its own code and made on first use, so a run pays
 * only for what it touches. This lies below `run/`, because errors and dispatch have such state too.
 */
interface Slot<State> {
  create(): State;
  readonly isCarriedOver: boolean;
}

export type RunState = Map<Slot<unknown>, unknown>;

let current: RunState = new Map();

export function useState(state: RunState): void {
  current = state;
}

/** Declares some state of every run, and gives a way to reach the current run's. */
/* @__NO_SIDE_EFFECTS__ */
export function perRun<State>(create: () => State, { isCarriedOver = false } = {}): () => State {
  const slot = { create, isCarriedOver };
  let last: { readonly owner: RunState; readonly state: State } | undefined;
  return () => {
    if (last?.owner !== current) {
      if (!current.has(slot)) current.set(slot, create());
      last = { owner: current, state: current.get(slot) as State };
    }
    return last.state;
  };
}
