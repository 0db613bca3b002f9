/**
 * The running calls and their variables. Only a program that asks for them (`debug`, `stacktrace`)
 * is compiled to keep this record.
 */
import type { Result } from "../dispatch/function.js";
import { perRun } from "../run/run.js";
import type { Value } from "../values/value.js";

export interface RunningCall {
  readonly name: string;
  /** In the order first set. */
  readonly scopes: Map<string, Value>[];
}

export const inspected = perRun(() => ({
  /** The top level first. */
  calls: [] as RunningCall[],
  /** The names that the program can call, the library's included. */
  functions: [] as string[],
  methods: [] as string[],
}));

export function enterProgram(functions: string, methods: string): void {
  Object.assign(inspected(), { calls: [], functions: functions.split(" "), methods: methods.split(" ") });
  enterCall("");
}

/** The same for an input of a prompt, which adds to what those before it have left. */
export function resumeProgram(functions: string, methods: string): void {
  const known = inspected();
  known.functions = [...new Set([...known.functions, ...functions.split(" ")])];
  known.methods = [...new Set([...known.methods, ...methods.split(" ")])];
  if (known.calls.length === 0) enterCall("");
  leaveScopes(0);
}

export function enterCall(name: string): void {
  inspected().calls.push({ name, scopes: [new Map<string, Value>()] });
}

export function leaveCall(): void {
  inspected().calls.pop();
}

/** Forgets the variables of scopes deeper than `depth`, which have ended. */
export function leaveScopes(depth: number): void {
  inspected()
    .calls.at(-1)
    ?.scopes.splice(depth + 1);
}

export function record(name: string, depth: number, value: Result): Result {
  const scopes = inspected().calls.at(-1)?.scopes;
  if (scopes && value !== undefined) (scopes[depth] ??= new Map()).set(name, value);
  return value;
}
