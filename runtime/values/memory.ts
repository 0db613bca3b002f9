/** A full heap aborts the process, which nothing can catch. So whatever allocates much asks now and then how full it is. */
import * as problems from "../errors/messages.js";
import { fail } from "../errors/script-error.js";

const ITEMS_BETWEEN_CHECKS = 1_000_000;

/** A host that can tell sets this. */
export const heap: { isNearlyFull(comingBytes: number): boolean; items: number } = {
  isNearlyFull: () => false,
  items: 0,
};

/** Counts the items, and tells whether it is time for `checkHeap`. */
export function isCheckDue(items: number): boolean {
  heap.items += items;
  return heap.items > ITEMS_BETWEEN_CHECKS;
}

export function noteAllocation(items: number): void {
  if (isCheckDue(items)) checkHeap();
}

/** `comingBytes` are about to be taken in one piece. */
export function checkHeap(comingBytes = 0): void {
  heap.items = 0;
  if (heap.isNearlyFull(comingBytes)) fail(problems.outOfMemory());
}
