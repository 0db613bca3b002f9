import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { allCases } from "../support/cases.js";
import { ROOT, slow } from "../support/command.js";
import { DIALECTS, randomMusic, randomProgram } from "../support/generating.js";
import { damagedScript } from "../support/mutating.js";
import { forSeeds } from "../support/random.js";
import { snapshotsIn } from "../support/snapshots.js";

const { CompileError, drawTree, format, listTokens } = createRequire(import.meta.url)("../../dist/compiler.cjs");

const STRING_OR_COMMENT = {
  mus: /"[^"\n]*"|@[a-h]#|(#.*)/gi,
  non: /"(?:[^"\\]|\\[^])*"|(\/\/.*|\/\*[^]*?\*\/)/g,
};
const commentsOf = (text, { filename }) =>
  [...text.matchAll(STRING_OR_COMMENT[filename.slice(-3)])].flatMap(([, comment]) => comment?.trimEnd() ?? []);
const treeOf = (text, options) => drawTree(text, options).replace(/ \(\d+:\d+\)$/gm, "");

/** False for a script with a syntax error, which the formatter must refuse too. */
function survivesFormatting(source, options) {
  let tree;
  try {
    tree = treeOf(source, options);
  } catch (error) {
    assert.instance(error, CompileError);
    assert.throws(
      () => format(source, options),
      (refusal) => refusal.diagnostics[0].code === error.diagnostics[0].code,
    );
    return false;
  }
  const formatted = format(source, options);
  assert.fixture(treeOf(formatted, options), tree);
  assert.equal(commentsOf(formatted, options), commentsOf(source, options));
  assert.fixture(format(formatted, options), formatted);
  return true;
}

test("a statement with a `?` is formatted like any other", () => {
  const formatted = format("fn f( ) {\n      [ bd?   sd*2?0.3 <hh  cp>? ] }", { filename: "a.non" });
  assert.is(formatted, "fn f() {\n  [bd? sd*2?0.3 <hh cp>?]\n}\n");
});

/** With other white space, and comments, in the gaps where a line break cannot change the meaning. */
function scrambled(source, { filename }, { pick, below }) {
  const comments = filename.endsWith(".non")
    ? [" // end\n", "\n\n// own\n", " /* in */ ", "\n/* a\n b */ ", " /* a\n b */ "]
    : [" # end\n", "\n\n# own\n"];
  const lines = source.split("\n");
  const places = [...listTokens(source, { filename }).matchAll(/^(\d+):(\d+) +(\w+)/gm)].reverse();
  const rarity = pick([3, 15, 60]);
  for (const [, line, column] of places) {
    const [before, after] = [lines[line - 1].slice(0, column - 1), lines[line - 1].slice(column - 1)];
    const isFree = /[ ,([{]$/.test(before) || /^[,;)\].]/.test(after);
    if (isFree && below(rarity) === 0) lines[line - 1] = before + pick(["\n", "\n\n\n", "\t ", ...comments]) + after;
  }
  return lines.join(pick(["\n", "\n", " "]));
}

for (const { name, entry, scripts, match } of snapshotsIn("formatting")) {
  test(name, () => {
    match({ formatted: format(scripts[entry], { filename: entry }) });
    assert.ok(survivesFormatting(scripts[entry], { filename: entry }));
  });
}

slow(test)("every fixture keeps its tree and its comments, and settles in one pass", () => {
  const editions = new Map(allCases().map(({ cwd, script, edition }) => [join(cwd, script), edition]));
  const files = readdirSync(join(ROOT, "fixtures"), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && /\.(mus|non)$/.test(entry.name))
    .map(({ parentPath, name }) => join(parentPath, name));
  const formatted = files.filter((filename) =>
    survivesFormatting(readFileSync(filename, "utf8"), { filename, edition: editions.get(filename) }),
  );
  assert.ok(formatted.length > 0.9 * files.length && files.length > 300);
});

for (const dialect of DIALECTS) {
  test(`so do random programs of ${dialect}, however they are laid out`, async () => {
    let [all, formatted] = [0, 0];
    await forSeeds(25, (random) => {
      const { source, filename } = random.pick([randomProgram, randomMusic])(dialect, random);
      assert.ok(survivesFormatting(source, { filename }));
      all++;
      formatted += survivesFormatting(scrambled(source, { filename }, random), { filename });
    });
    assert.ok(formatted > 0.7 * all, `${formatted} of ${all}`);
  });
}

slow(test)("and so do damaged scripts, unless they are refused", async () => {
  let [all, formatted] = [0, 0];
  await forSeeds(300, (random) => {
    const { source, filename } = damagedScript(random);
    all++;
    formatted += survivesFormatting(source, { filename });
  });
  assert.ok(formatted > all / 8, `${formatted} of ${all}`);
});

test("`x[0]` stays in one piece, and so keeps its warning", () => {
  assert.is(format("y=x[0];z=1;[2]", { filename: "a.mus" }), "y = x[0];\nz = 1;\n[2]\n");
});

test("the examples are formatted", () => {
  for (const filename of readdirSync(join(ROOT, "examples")).filter((name) => /\.(mus|non)$/.test(name))) {
    const source = readFileSync(join(ROOT, "examples", filename), "utf8");
    assert.fixture(format(source, { filename }), source, `run \`smnp fmt examples/${filename}\``);
  }
});

test("the edges of a file", () => {
  const cases = [
    ["", ""],
    [" \n\n", ""],
    ["\n\n# alone  ", "# alone\n"],
    ["#!/usr/bin/env smnp\nx=1", "#!/usr/bin/env smnp\nx = 1\n"],
    ["\ufeffx=1\r\ny=2", "\ufeffx = 1\r\ny = 2\r\n"],
    ['x="🎵"+"a" # 🎵\ny=2', 'x = "🎵" + "a" # 🎵\ny = 2\n'],
    ["import smnp.io\nprintln( 1st ))", "import smnp.io\nprintln(1st))\n"],
  ];
  for (const [source, expected] of cases) assert.is(format(source, { filename: "a.mus" }), expected);
});

test("a chain of thousands of operators does not use up the stack", () => {
  const source = `x = 1${" + 1".repeat(2000)};`;
  assert.is(format(source, { filename: "a.mus" }), `x = 1${"\n    + 1".repeat(2000)};\n`);
});

test.run();
