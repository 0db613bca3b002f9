import type { NativeCode } from "../../run/host.js";
import { requirePackage } from "./system/builtins.js";
import { findLibrary } from "./finding.js";

interface Koffi {
  load(file: string): { func(name: string, result: string, parameters: readonly string[]): NativeCode };
}

/** Throws the reason if it cannot. */
export function openNative(crate: string, name: string, result: string, parameters: readonly string[]): NativeCode {
  const file = findLibrary(crate);
  if (file === undefined) throw new Error("it is not built");
  const koffi = requirePackage("koffi") as Koffi | undefined;
  if (!koffi) throw new Error("the optional package koffi is not installed");
  return koffi.load(file).func(name, result, parameters);
}
