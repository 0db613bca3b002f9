import { readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { CLI, folderWith, node, slow, succeeded, writeFiles } from "../support/command.js";
import { DIALECTS, randomProgram } from "../support/generating.js";
import { outcomeOf } from "../support/in-process.js";
import { forSeeds } from "../support/random.js";

for (const dialect of DIALECTS) {
  slow(test)(`random programs do the same with the optimisations on and off (${dialect})`, async () => {
    let [finished, all] = [0, 0];
    await forSeeds(120, async (random) => {
      const program = randomProgram(dialect, random);
      const plain = await outcomeOf(program, { optimise: false });
      assert.equal(await outcomeOf(program, { traced: random.below(4) === 0 }), plain, program.source);
      [finished, all] = [finished + Number(!plain.failedAt), all + 1];
    });
    assert.ok(finished > all / 2, `only ${finished} of ${all} ran to their end`);
  });
}

// Random programs keep their lists and maps too small, or too alike, to reach these.
for (const [what, filename, source, output] of [
  [
    "a long list of floats",
    "a.mus",
    "l = 300 as i ^ i / 2.0; s = 0.0; l as x ^ s = s + x; m = l + [1]; println(s, l.get(2), m.get(-1), l.size, l == flat(l));",
    "22425.01.01300true\n",
  ],
  [
    "maps with the same keys",
    "a.mus",
    'function r(n) = { a -> n, b -> 2 }; x = r(1) + { c -> 3 }; y = r(4) + { d -> 5 }; k = r(0).keys + [1]; println(x.keys, y.values, r(6).keys, x.containsKey("d"));',
    "[a, b, c][4, 2, 5][a, b]false\n",
  ],
  [
    "dicts with the same keys",
    "a.non",
    'fn r(n) { #{a: n, b: 2} } let x = r(1); let y = r(3); x["c"] = 4; y["a"] = 5; PRINT #[x["a"], x["c"], y["a"], y["c"], r(6)["a"], #{a: 1, a: 7}["a"]];',
    "[1, 4, 5, NUL, 6, 7]\n",
  ],
]) {
  test(`${what}: the same with the optimisations on and off`, async () => {
    for (const optimise of [true, false])
      assert.is((await outcomeOf({ source, filename }, { optimise })).output, output);
  });
}

/** Runs a.mus, and tells whether the compiler was read. */
function cached(cwd, cache) {
  const spy =
    'const fs = require("fs"), { readFileSync } = fs; fs.readFileSync = (f, ...r) => (/compiler.cjs/.test(f) && fs.writeSync(1, "compiled "), readFileSync(f, ...r));';
  return succeeded(
    node(["--require", join(folderWith({ "spy.cjs": spy }), "spy.cjs"), CLI, "songs/a.mus"], {
      cwd,
      env: { XDG_CACHE_HOME: cache },
    }),
  );
}

slow(test)("an unchanged script loads no compiler, and any change to its inputs does", () => {
  const [cwd, cache] = [
    folderWith({ "songs/a.mus": 'import "b.mus" import "c.mus"', "b.mus": "print(1)", "c.mus": "print(0)" }),
    folderWith(),
  ];
  assert.equal([cached(cwd, cache), cached(cwd, cache)], ["compiled 10", "10"]);
  writeFiles(cwd, { "b.mus": "print(2)" });
  assert.is(cached(cwd, cache), "compiled 20");
  writeFiles(cwd, { "songs/b.mus": "print(0)" });
  assert.is(cached(cwd, cache), "compiled 00");
  rmSync(join(cwd, "c.mus"));
  symlinkSync("songs/b.mus", join(cwd, "c.mus"));
  assert.is(cached(cwd, cache), "compiled 0");
});

slow(test)("a damaged, cut or unusable cache is only a miss", () => {
  const [cwd, cache] = [folderWith({ "songs/a.mus": "print(11111)" }), folderWith()];
  const damages = [
    (bytes) => bytes.map((byte, at) => (at > bytes.length / 2 && byte === 0x31 ? 0x32 : byte)),
    (bytes) => bytes.subarray(0, 100),
  ];
  cached(cwd, cache);
  for (const damage of damages) {
    for (const name of readdirSync(join(cache, "smnp")))
      writeFileSync(join(cache, "smnp", name), damage(readFileSync(join(cache, "smnp", name))));
    assert.is(cached(cwd, cache), "compiled 11111");
  }
  assert.is(cached(cwd, join(cwd, "songs/a.mus")), "compiled 11111");
});

test.run();
