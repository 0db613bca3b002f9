/**
 * The running calls and their variables. Only a program that asks for them (`debug`, `stacktrace`)
 * is compiled to keep this record.
 */
import type { Result } from "../dispatch/function.js";
import type { Value } from "../values/value.js";

export interface RunningCall {
  readonly name: string;
  /** In the order first set. */
  readonly scopes: Map<string, Value>[];
}

/** The top level first. */
export const runningCalls: RunningCall[] = [];

/** The names that the program can call, the library's included. */
export const callableNames = { functions: [] as string[], methods: [] as string[] };

export function enterProgram(functions: string, methods: string): void {
  callableNames.functions = functions.split(" ");
  callableNames.methods = methods.split(" ");
  runningCalls.length = 0;
  enterCall("");
}

export function enterCall(name: string): void {
  runningCalls.push({ name, scopes: [new Map<string, Value>()] });
}

export function leaveCall(): void {
  runningCalls.pop();
}

/** Forgets the variables of scopes deeper than `depth`, which have ended. */
export function leaveScopes(depth: number): void {
  runningCalls.at(-1)?.scopes.splice(depth + 1);
}

export function record(name: string, depth: number, value: Result): Result {
  const scopes = runningCalls.at(-1)?.scopes;
  if (scopes && value !== undefined) (scopes[depth] ??= new Map()).set(name, value);
  return value;
}
