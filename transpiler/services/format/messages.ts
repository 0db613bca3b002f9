import type { Problem } from "../../../runtime/core/diagnostics/diagnostic.js";
import { problem } from "../../../runtime/core/diagnostics/phrases.js";

export const wouldChange = (): Problem =>
  problem(
    "format-would-change",
    "Formatting would change what this script means, so it is left as it is.",
    "This is a bug in smnp. Please report it, with the script.",
  );
