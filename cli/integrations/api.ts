/** `smnp` under Node: the same as `transpiler/index.ts`, from the bundle, which loads several times faster. */
import { compiler } from "../compiling/compiler.js";

export const { transpile, CompileError } = compiler();
