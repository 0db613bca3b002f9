/** Finds types by a worklist: a piece of code is looked at again only when something that it read has grown. */
import { getOrInsert } from "../../runtime/core/maps.js";
import { isSame, join, NEVER, type Type, widened } from "../types.js";

type Task = () => void;

interface Cell {
  type: Type;
  growths: number;
  readonly readers: Set<Task>;
}

const WIDENING_DELAY = 3;

export class Solver<Key> {
  private readonly cells = new Map<Key, Cell>();
  private readonly pending = new Set<Task>();
  private running: Task | undefined;

  schedule(task: Task): void {
    this.pending.add(task);
  }

  solve(): void {
    for (const task of this.pending) {
      this.pending.delete(task);
      this.running = task;
      task();
    }
    this.running = undefined;
  }

  read(key: Key): Type {
    const cell = this.cell(key);
    if (this.running) cell.readers.add(this.running);
    return cell.type;
  }

  include(key: Key, type: Type): void {
    const cell = this.cell(key);
    const grown = join(cell.type, type);
    if (isSame(grown, cell.type)) return;
    cell.type = ++cell.growths > WIDENING_DELAY ? widened(grown) : grown;
    for (const reader of cell.readers) this.pending.add(reader);
  }

  private cell(key: Key): Cell {
    return getOrInsert(this.cells, key, () => ({ type: NEVER, growths: 0, readers: new Set<Task>() }));
  }
}
