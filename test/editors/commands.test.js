import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { failed, folderWith, ROOT, smnp, succeeded } from "../support/command.js";

test("fmt --check names what fmt then changes, and a broken script stops no other", () => {
  const cwd = folderWith({ "a.mus": "x=[1,2", "b.non": "let x=1;", "in/c.mus": "x = 1;\n", "notes.txt": "x=1" });
  const read = (name) => readFileSync(join(cwd, name), "utf8");
  const checked = smnp(["fmt", "--check", "b.non", "in"], { cwd });
  assert.equal([checked.status, checked.stdout, read("b.non")], [1, "b.non is not formatted.\n", "let x=1;"]);
  failed(smnp(["fmt", ".", "notes.txt", "absent.mus"], { cwd }), "a.mus:1:3", "not a .mus or .non file", "absent.mus");
  assert.equal(["a.mus", "b.non", "notes.txt"].map(read), ["x=[1,2", "let x = 1;\n", "x=1"]);
  assert.is(succeeded(smnp(["fmt", "--check", "b.non", "in"], { cwd })), "Nothing to change in 2 scripts.\n");
  assert.equal(readdirSync(cwd), ["a.mus", "b.non", "in", "notes.txt"]);
  assert.is(smnp(["fmt"]).status, 2);
});

test("fmt keeps a file's encoding and line endings", () => {
  const savers = {
    "mark.mus": (text) => Buffer.from(`\ufeff${text}`),
    "crlf.mus": (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
    "little.mus": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
    "big.mus": (text) => Buffer.from(text, "utf16le").swap16(),
    "code-page.mus": (text) => Buffer.from(text, "latin1"),
  };
  const comment = "# \x80\x81\x85\xff\xa0";
  const saved = (text) => Object.fromEntries(Object.entries(savers).map(([name, save]) => [name, save(text)]));
  const cwd = folderWith(saved(`x="é"  ${comment}\ny=2`));
  succeeded(smnp(["fmt", "."], { cwd }));
  for (const [name, bytes] of Object.entries(saved(`x = "é" ${comment}\ny = 2\n`))) {
    assert.is(readFileSync(join(cwd, name), "hex"), bytes.toString("hex"), name);
  }
});

test("fmt leaves a file alone that it could not write back", () => {
  const bytes = Buffer.from("\ufeffx=1 # \ud800", "utf16le");
  const cwd = folderWith({ "a.mus": bytes });
  failed(smnp(["fmt", "a.mus"], { cwd }), "in its own encoding");
  assert.ok(readFileSync(join(cwd, "a.mus")).equals(bytes));
});

const help = (...args) => succeeded(smnp(["help", ...args]));

test("help shows a name in every language that has it", () => {
  assert.match(help("transpose"), /edition 2019:\n {2}note\.transpose\(.*\n {6}\w[^]*edition 2020:[^]*In \.non:/);
  assert.match(help("list.get"), "  list.get(index: integer)");
  assert.not.match(help("list.get"), "map.get");
  assert.match(help(".size"), "  <list, map>.size -> integer\n");
  assert.match(help("Sampler()"), "std/instruments");
});

test("help shows pages, commands and the overview", () => {
  assert.is(help("patterns"), readFileSync(join(ROOT, "docs/patterns.md"), "utf8"));
  assert.match(help("topics"), /^smnp help live +A track, built while it plays$/m);
  assert.is(help("fmt"), succeeded(smnp(["fmt", "--help"])));
  assert.is(help(), succeeded(smnp(["--help"])));
});

test("help names the nearest on a miss", () => {
  failed(smnp(["help", "transpos"]), "Did you mean `transpose`?");
  for (const [word, answer] of [
    ["^", "repeats"],
    ["$", "A staff"],
    ["&", "together"],
    ["rest", "a rest"],
    ["->", "a map"],
  ])
    assert.match(succeeded(smnp(["help", word])), answer);
  failed(smnp(["help", "tutorail"]), "Did you mean `tutorial`?");
  failed(smnp(["help", "../README"]), "smnp help topics");
});

test.run();
