import type { Problem } from "../../runtime/core/diagnostics/diagnostic.js";
import { problem } from "../../runtime/core/diagnostics/phrases.js";

export { tooLarge } from "../../runtime/core/messages/index.js";
export { outOfMemory } from "../../runtime/errors/messages.js";

export const timedOut = (milliseconds: number): Problem =>
  problem("timed-out", `The script did not end within its limit of ${milliseconds} ms.`);

export const exited = (code: number): Problem => problem("exited", `The script ended with exit code ${code}.`);

export const processEnded = (cause: string): Problem =>
  problem("render-ended", `The process that ran the script has ended: ${cause}.`);

export const notInRender = (deed: string): Problem =>
  problem("not-in-render", `A script that is rendered cannot ${deed}.`);

export const plotLeftOut = (): Problem => problem("plot-left-out", "A render shows no plots.");
