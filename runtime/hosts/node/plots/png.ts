import type * as Resvg from "@resvg/resvg-wasm";
import { fail } from "../../../errors/script-error.js";
import * as problems from "../messages.js";
import { fs, resolvePackage } from "../system/builtins.js";
import { loadPackage } from "../system/packages.js";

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
