/** Where a chart goes that the script wants to show. */
import { perRun } from "../../run/run.js";
import { fs, path } from "./system/builtins.js";
import { saveFile, temporaryFile, writing } from "./system/files.js";
import { opens } from "./system/opening.js";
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
  if (!(await opens(file))) writeError(`The plot is in ${file}\n`);
}
