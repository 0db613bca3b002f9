import type { Problem } from "../../core/diagnostics/diagnostic.js";
import { problem } from "../../core/diagnostics/phrases.js";

const grouped = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ",");

export const tooLarge = (what: string, limit: number, unit: string): Problem =>
  problem("too-large", `This ${what} would pass the limit of ${grouped(limit)} ${unit}.`);

export const tooDeep = (): Problem =>
  problem(
    "too-deep",
    "Calls or lists are nested too deeply here.",
    "Does a function call itself without ever stopping?",
  );

export const outOfMemory = (): Problem => problem("out-of-memory", "This needs more memory than there is.");

export const renderTooLong = (hours: number): Problem =>
  problem(
    "render-too-long",
    `The music would pass the limit of ${hours} hours for a file.`,
    "To end an endless program, add `--duration SECONDS`.",
  );

export const nestedTooDeeply = (limit: number): Problem =>
  problem("nested-too-deeply", `This is nested more than ${limit} levels deep.`, "Give some of the inner parts names.");
