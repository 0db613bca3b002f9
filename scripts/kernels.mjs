// Compiles the SIMD kernels, when their source or their compiler has changed.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";

const SOURCE = "runtime/audio/simd/assembly/kernels.ts";
const TARGET = "runtime/audio/simd/generated/binary.ts";
const FLAGS = ["-O3", "--shrinkLevel", "0", "--enable", "simd", "--runtime", "stub", "--importMemory", "--noAssert"];

export async function compileKernels() {
  const { assemblyscript } = JSON.parse(readFileSync("package.json", "utf8")).devDependencies;
  const digest = createHash("sha256").update(`${assemblyscript} ${FLAGS}`).update(readFileSync(SOURCE)).digest("hex");
  const heading = `// Compiled from ${SOURCE}, ${digest}\n`;
  if (existsSync(TARGET) && readFileSync(TARGET, "utf8").startsWith(heading)) return;

  const { main } = await import("assemblyscript/asc");
  let binary;
  const writeFile = (_, bytes) => void (binary = bytes);
  const { error } = await main([SOURCE, ...FLAGS, "-o", "kernels.wasm"], { stderr: process.stderr, writeFile });
  if (error) throw error;
  mkdirSync(dirname(TARGET), { recursive: true });
  writeFileSync(TARGET, `${heading}export const KERNELS = [${binary.join()}];\n`);
}
