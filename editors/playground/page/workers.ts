import type { Task } from "../tasks.js";

/** The build fills it in. It is text, because a page on disk can start a worker only from a blob. */
declare const SMNP_ENGINE: string;

export const workerCode = (task: Task): string => `const TASK = ${JSON.stringify(task)};\n${SMNP_ENGINE}`;

export const workerBlob = (task: Task): Blob => new Blob([workerCode(task)], { type: "text/javascript" });
