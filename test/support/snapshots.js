// A snapshot is one file of sections, each under a line `----- TITLE`. The scripts come first, titled with their
// file names and the entry on top. The results follow.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { ROOT } from "./command.js";

function sectionsOf(text) {
  return [...text.matchAll(/^----- (.+)\n((?:(?!----- ).*\n)*)/gm)].map(([, title, body]) => [title, body]);
}

const textOf = (sections) =>
  Object.entries(sections)
    .map(([title, body]) => `----- ${title}\n${body}`)
    .join("");

/** Those of one folder of fixtures. `match` takes the results by title, and rewrites the file under `--update`. */
export function snapshotsIn(topic) {
  const folder = join(ROOT, "fixtures", topic);
  return readdirSync(folder).map((name) => {
    const text = readFileSync(join(folder, name), "utf8");
    const scripts = Object.fromEntries(sectionsOf(text).filter(([title]) => /\.(mus|non)$/.test(title)));
    function match(results) {
      const actual = textOf({ ...scripts, ...results });
      if (process.env.UPDATE_SNAPSHOTS) writeFileSync(join(folder, name), actual);
      assert.fixture(actual, readFileSync(join(folder, name), "utf8"));
    }
    return { name: `${topic}/${name}`, entry: Object.keys(scripts)[0], scripts, match };
  });
}
