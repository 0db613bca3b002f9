/** The script of every worker. */
import type { Task } from "../tasks.js";
import { perform, render } from "./performing.js";
import { serveEditor } from "./serving.js";

/** The page writes it before this script. */
declare const TASK: Task;

if (TASK.kind === "serve") serveEditor();
else if (TASK.kind === "perform") perform(TASK.script);
else render(TASK.script, TASK.seed);
