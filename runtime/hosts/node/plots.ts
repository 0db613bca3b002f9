/** Where a chart goes that the script wants to show, and charts as PNG. */
import type * as Resvg from "@resvg/resvg-wasm";
import { fail } from "../../errors/script-error.js";
import { perRun } from "../../run/run.js";
import * as problems from "./messages.js";
import { fs, path, resolvePackage } from "./system/builtins.js";
import { saveFile, temporaryFile, writing } from "./system/files.js";
import { openInViewer } from "./system/opening.js";
import { loadPackage } from "./system/packages.js";
import { writeError } from "./system/terminal.js";

const plots = perRun(() => ({ shown: 0 }), { isCarriedOver: true });

export async function showChart(svg: string, folder: string | undefined): Promise<void> {
  const name = `plot-${++plots().shown}.svg`;
  if (folder !== undefined) {
    writing(folder, () => fs.mkdirSync(folder, { recursive: true }));
    return await saveFile(path.join(folder, name), svg);
  }
  const file = temporaryFile(name);
  await saveFile(file, svg);
  if (!(await openInViewer(file))) writeError(`The plot is in ${file}\n`);
}

function packageFile(name: string, file: string): Uint8Array<ArrayBuffer> {
  return fs.readFileSync(resolvePackage(`${name}/${file}`) ?? fail(problems.missingPackage(name, "Writing PNG")));
}

let initialised: Promise<void> | undefined;

export async function pngOf(svg: string): Promise<Uint8Array> {
  const resvg = await loadPackage<typeof Resvg>("@resvg/resvg-wasm", "Writing PNG");
  await (initialised ??= resvg.initWasm(packageFile("@resvg/resvg-wasm", "index_bg.wasm")));
  // Without a font of its own, resvg leaves the text out.
  const file = packageFile("@fontsource/dejavu-sans", "files/dejavu-sans-latin-400-normal.woff2");
  const font = { fontBuffers: [file], sansSerifFamily: "DejaVu Sans" };
  return new resvg.Resvg(svg, { font }).render().asPng();
}
