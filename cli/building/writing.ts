import { protectSources, replaceFile, writing } from "#host";
import { fs, path } from "../../runtime/hosts/node/builtins.js";
import { runtimeFolder } from "../installation.js";
import type { BuiltModule } from "./module.js";
import type { Target } from "./targets.js";

/** An unchanged file is left alone, so that whatever watches it is not woken. */
export function updateFile(file: string, content: string | Buffer): void {
  const current = fs.statSync(file, { throwIfNoEntry: false })?.isFile() ? fs.readFileSync(file) : undefined;
  if (!current?.equals(Buffer.from(content))) replaceFile(file, content);
}

export function makeFolder(folder: string): void {
  writing(folder, () => fs.mkdirSync(folder, { recursive: true }));
}

export function writeModule({ output, runtimeCopy }: Target, { files, compiled }: BuiltModule): void {
  for (const file of files.keys()) protectSources(file, compiled.paths);
  makeFolder(path.dirname(output));
  if (runtimeCopy !== undefined) copyRuntime(runtimeCopy);
  for (const [file, content] of files) updateFile(file, content);
}

function copyRuntime(folder: string): void {
  makeFolder(folder);
  for (const name of fs.readdirSync(runtimeFolder))
    updateFile(path.join(folder, name), fs.readFileSync(path.join(runtimeFolder, name)));
}
