// The same text, as different editors and systems save it.
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { failed, folderWith, node, ROOT, script, slow, smnp, succeeded } from "../support/command.js";
import { commit } from "../support/installing.js";
import { wavBytes } from "../support/sound.js";

const utf16 = (text) => Buffer.from(text, "utf16le");
const FORMS = {
  "a byte order mark": (text) => `\ufeff${text}`,
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "UTF-16": (text) => utf16(`\ufeff${text.replaceAll("\n", "\r\n")}`),
  "big-endian UTF-16": (text) => utf16(`\ufeff${text}`).swap16(),
  "UTF-16 without a mark": utf16,
  "no-break spaces": (text) => text.replaceAll(" ", "\u00a0"),
  "no final newline": (text) => text.trimEnd(),
  "Windows-1252": (text) => Buffer.from(text.replaceAll("€", "\x80"), "latin1"),
};

for (const [form, save] of Object.entries(FORMS)) {
  slow(test, { unless: form === "UTF-16" })(`scripts, imports and input with ${form}`, () => {
    const files = { "b.mus": save('# café\nword = "é€";\n') };
    const result = script(save('import "b.mus"\nprintln(word, read(), read())\n"é" ; lost\n'), {
      name: "A.MUS",
      files,
      input: save("ü\n2\n"),
    });
    assert.is(result.stdout, "é€ü2\n");
    failed(result, "A.MUS:3:7");
    assert.is(/b\.mus is not UTF-8/.test(result.stderr), form === "Windows-1252");
    const other = script(save('// é\nPRINT "é€";\n"é" ; lost();\n'), { name: "A.NON" });
    assert.is(other.stdout, "é€\n");
    failed(other, "A.NON:3:7");
  });

  slow(test, { unless: form === "UTF-16" })(`the prompt's input and \`fmt\` with ${form}`, () => {
    assert.is(succeeded(smnp(["repl"], { input: save('x = "é€"; 1\nprintln(x)\n') })), "1\né€\n");
    const cwd = folderWith({ "a.mus": save('x="é€";\n\n\n\ny=2;\n') });
    succeeded(smnp(["fmt", "a.mus"], { cwd }));
    const kept = ["no-break spaces", "no final newline"].includes(form) ? String : save;
    assert.equal(readFileSync(join(cwd, "a.mus")), Buffer.from(kept('x = "é€";\n\ny = 2;\n')));
  });

  slow(test, { unless: form === "UTF-16" })(`kit.toml and a manifest with ${form}`, () => {
    const kit = save('[kit]\nname = "é€"\n[samples]\nbd = { files = ["a.wav"] }\n');
    const source = commit(folderWith({ "kits/k/kit.toml": kit, "kits/k/a.wav": wavBytes([0]) }));
    const cwd = folderWith({ "smnp.toml": save(`# é\n[dependencies]\np = { source = "${source}" }\n`) });
    succeeded(smnp(["install"], { cwd }));
    assert.is(succeeded(smnp(["-e", 'use "std/instruments" { Kit }; PRINT Kit("p/k").name();'], { cwd })), "é€\n");
    succeeded(smnp(["pkg", "remove", "p"], { cwd }));
  });
}

slow(test)("what a word processor or a habit puts in a script is named", () => {
  failed(script("println(“a”)"), "1:9", "curly");
  failed(script("PRINT “a”;", { name: "a.non" }), "1:7", "curly");
  failed(script("synth(@c♯)"), "sharp", "`#`");
  failed(script("PRINT B♭4;", { name: "a.non" }), "flat", "`b`");
  for (const tune of ["c4, e4", "c#4,\n e", "c:8, @e", "@c, eb5"]) failed(script(`synth([${tune}])`), "`@");
  failed(script(wavBytes([0, 0.5])), "main.mus", "binary");
  failed(script("1", { args: ["."] }), "folder");
});

slow(test)("a path may hold anything", () => {
  const name = "50% #1 ?& 'ноты' 曲🎵";
  const cwd = join(
    folderWith({
      [`${name}/${name}.mus`]: `import "${name} b.mus"\nsynth(@c) [1].get(1)`,
      [`${name}/${name} b.mus`]: "print(1)",
    }),
    name,
  );
  succeeded(smnp(["build", `${name}.mus`, "-o", `${name} out/${name}.js`], { cwd }));
  succeeded(smnp(["bundle", `${name}.mus`], { cwd }));
  mkdirSync(join(cwd, "copy"));
  const runs = [
    smnp([`${name}.mus`, "--wav", `${name}.wav`], { cwd }),
    node(["--enable-source-maps", `${name} out/${name}.js`, "--midi", `${name}.mid`], { cwd }),
    node(["--import", join(ROOT, "dist/cli/register.js"), `${name}.mus`, "--wav", "a.wav"], { cwd }),
  ];
  for (const result of runs) {
    assert.is(result.stdout, "1");
    failed(result, `${name}.mus:2:15`);
  }
});

test.run();
