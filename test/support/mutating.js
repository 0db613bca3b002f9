// Input with a few things wrong in it.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./command.js";
import { DIALECTS, randomMusic, randomProgram } from "./generating.js";
import { snapshotsIn } from "./snapshots.js";

export const piecesOf = (text) => text.match(/[\w@#]+|\s+|[^]/gu) ?? [];

export function mutated(pieces, spares, random) {
  const result = [...pieces];
  for (let edits = 1 + random.below(3); edits > 0; edits--) {
    const [at, from] = [random.below(result.length + 1), random.below(result.length + 1)];
    const inserted = random.pick([
      [],
      [random.pick(spares)],
      [random.pick(pieces)],
      result.slice(from, from + random.below(12)),
    ]);
    result.splice(at, random.pick([0, 1, 1, 2, random.below(4) === 0 ? Infinity : 1]), ...inserted);
  }
  return result;
}

const scripts = [
  ...["fixtures", "examples"].flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true })
      .filter((name) => /\.(mus|non)$/.test(name))
      .sort()
      .map((name) => [name, readFileSync(join(ROOT, folder, name), "utf8")]),
  ),
  ...["snapshots", "errors", "formatting"].flatMap(snapshotsIn).flatMap((snapshot) => Object.entries(snapshot.scripts)),
].map(([filename, text]) => ({ filename, source: text.replace(/^(#|\/\/) .*\n/gm, "") }));

export const SPARES = piecesOf(
  '>> ? @r @c:0 ( ) [ ] { } < > " $ | || & ... -> => ^ % @ #[ #{ f" ; , . = - ! ~ _ : * / \\ 0 1e999 this return break class fn function private import use as constructor __proto__ await 𝄞 \u2028',
);

/** A script of ours or a generated one, often of music, with a few of its tokens changed. */
export function damagedScript(random) {
  const make = random.pick([randomProgram, randomMusic, randomMusic, ...Array(7).fill(() => random.pick(scripts))]);
  const { filename, source } = make(random.pick(DIALECTS), random);
  return { filename, source: mutated(piecesOf(source), SPARES, random).join("") };
}
