/**
 * Node's modules, loaded with `require`. Importing `node:fs` as an ES module reads all its lazy
 * properties, which loads streams and promises and costs a tenth of Node's start-up.
 */
import type * as ChildProcess from "node:child_process";
import type * as Fs from "node:fs";
import { createRequire } from "node:module";
import type * as Os from "node:os";
import type * as Path from "node:path";
import type * as Tty from "node:tty";
import type * as Url from "node:url";
import type * as Util from "node:util";
import type * as V8 from "node:v8";
import type * as Vm from "node:vm";
import type * as Workers from "node:worker_threads";
import type * as Zlib from "node:zlib";

/** Undefined where a bundler has turned this file into CommonJS. */
export const runtimeUrl = import.meta.url as string | undefined;

const load = createRequire(runtimeUrl ?? process.execPath);

export const fs = load("node:fs") as typeof Fs;
export const path = load("node:path") as typeof Path;
export const url = load("node:url") as typeof Url;
export const util = (): typeof Util => load("node:util") as typeof Util;
export const os = (): typeof Os => load("node:os") as typeof Os;
export const v8 = (): typeof V8 => load("node:v8") as typeof V8;
export const vm = (): typeof Vm => load("node:vm") as typeof Vm;
export const workers = (): typeof Workers => load("node:worker_threads") as typeof Workers;
export const zlib = (): typeof Zlib => load("node:zlib") as typeof Zlib;
export const tty = (): typeof Tty => load("node:tty") as typeof Tty;
export const childProcess = (): typeof ChildProcess => load("node:child_process") as typeof ChildProcess;

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Unlike asking `process.stdout`, this loads no stream code for a pipe or a file. */
export function isTerminal(descriptor: number): boolean {
  try {
    return fs.fstatSync(descriptor).isCharacterDevice() && tty().isatty(descriptor);
  } catch {
    return false;
  }
}

/** Undefined for an optional package that is not installed. */
export function resolvePackage(name: string): string | undefined {
  try {
    return load.resolve(name);
  } catch {
    return undefined;
  }
}

export function requirePackage(name: string): unknown {
  return resolvePackage(name) && load(name);
}
