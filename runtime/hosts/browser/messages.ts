import type { Problem } from "../../core/diagnostics/diagnostic.js";
import { problem } from "../../core/diagnostics/phrases.js";

export const microphoneRefused = (reason: string): Problem =>
  problem(
    "microphone-refused",
    `This page listens to you, but cannot use the microphone: ${reason}.`,
    "Allow the microphone for this page, beside the browser's address bar, and press Play again.",
  );

export const sameName = (name: string): Problem =>
  problem(
    "same-name",
    `Two scripts of this page mean different files by "${name}". Rename one, or both may play the same.`,
  );
