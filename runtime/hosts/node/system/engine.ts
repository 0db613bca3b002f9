/** The limits of V8, for a process that is ours. */
import { heap } from "../../../values/memory.js";
import { v8 } from "./builtins.js";

const FULL_SHARE = 0.8;

export function watchEngine(): void {
  // When the library overflows the stack, the script's own frames are at its very bottom.
  Error.stackTraceLimit = Infinity;
  heap.isNearlyFull = (comingBytes): boolean => {
    const { used_heap_size: used, heap_size_limit: limit } = v8().getHeapStatistics();
    return used + comingBytes > FULL_SHARE * limit;
  };
}
