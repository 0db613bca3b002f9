import { fs, replaceFile, writing } from "#process";

/** An unchanged file is left alone, so that whatever watches it is not woken. */
export function updateFile(file: string, content: string | Buffer): void {
  const current = fs.statSync(file, { throwIfNoEntry: false })?.isFile() ? fs.readFileSync(file) : undefined;
  if (!current?.equals(Buffer.from(content))) replaceFile(file, content);
}

export function makeFolder(folder: string): void {
  writing(folder, () => fs.mkdirSync(folder, { recursive: true }));
}
