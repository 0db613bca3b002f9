import type { Problem } from "../core/diagnostics/diagnostic.js";
import { grouped, problem } from "../core/diagnostics/phrases.js";

export const tagTooLong = (name: string, bytes: number): Problem =>
  problem("tag-too-long", `The ${name} has over ${grouped(bytes)} bytes, so sound files have no tag for it.`);

export const stereoTooLate = (path: string): Problem =>
  problem(
    "stereo-too-late",
    `The music turns stereo after "${path}" has begun with one channel, and so is mixed down there.`,
    "Add `--channels 2`.",
  );
