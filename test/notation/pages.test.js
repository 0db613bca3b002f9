// The text on engraved pages, and the files that hold them.
import { appendFileSync, copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { folderWith, run, slow, succeeded, testWith } from "../support/command.js";
import { script } from "../support/quick.js";

/** In points. */
const MARGINS = { left: 35, right: 560 };

/** The words of the PDF, from the top down and from left to right, each with its letters as they stand from the left. */
function pdfWith(settings, line = "[@c]") {
  const result = script(`import smnp.audio.synth; synth({ ${settings} }, ${line});`, { args: ["--output", "a.pdf"] });
  succeeded(result);
  const tool = (name, ...args) => succeeded(run(name, args, { cwd: result.folder }));
  const words = [
    ...tool("pdftotext", "-bbox", "a.pdf", "-").matchAll(/<word xMin="(.+?)" yMin="(.+?)" xMax="(.+?)".*>(.+)</g),
  ]
    .map(([, left, top, right, text]) => ({ left: Number(left), top: Number(top), right: Number(right), text }))
    .sort((a, b) => a.top - b.top || a.left - b.left);
  assert.equal(
    words.filter(({ left, right }) => left < MARGINS.left || right > MARGINS.right),
    [],
  );
  return { ...result, tool, text: words.map(({ text }) => text).join(" ") };
}

slow(testWith("pdftotext"))("a long title, composer and part name stay on the page, and the PDF is tagged", () => {
  const title = "A MUCH TOO WORDY WALTZ for whoever will play it on a wet Wednesday, with a minuet and two trios";
  const composer =
    "Somebody, after a tune that was heard at a fair, and arranged by a friend of the family for a feast";
  const part = "Clarinet in B flat, doubling bass clarinet";
  const { text, stderr, tool } = pdfWith(`title -> "${title}", composer -> "${composer}", parts -> ["${part}"]`);
  for (const whole of [title, composer, part]) assert.ok(text.includes(whole), text);
  assert.is(stderr, "");
  assert.equal(tool("pdfinfo", "a.pdf").match(/(?<=^(Title|Author): +)\S.*/gm), [title, composer]);
});

slow(testWith("pdftotext"))("text that cannot fit is shortened, with a warning", () => {
  const { text, stderr } = pdfWith(`title -> "${"W".repeat(900)}", parts -> ["${"oboe ".repeat(40)}"]`);
  assert.match(stderr, /no room for all of "W+…" and "oboe/);
  assert.is(text.match(/…/g).length, 2);
});

testWith("pdftotext")("a worksheet has lines for answers, blank bars, and instructions that stay on the page", () => {
  const task = "Write the name of each note on its line, and mind the key. ".repeat(3).trim();
  const line = `[text("${task}"), @c:1.lyric("___"), @r:1.hidden, @c:1]`;
  const { text, stderr } = pdfWith("bpm -> 60", line);
  assert.ok(text.includes(task) && text.includes("___"), text);
  assert.is(stderr, "");
  const { folder } = script(`import smnp.audio.synth; synth(${line});`, { args: ["--output", "a.svg"] });
  assert.not.match(readFileSync(join(folder, "a.svg"), "utf8"), /class="m?rest"[^>]*>\s*<use/i);
});

testWith("pdftotext")("right-to-left words start at the right, and a mixture gets a warning", () => {
  const [hebrew, mixed] = ['title -> "שיר - ערש"', 'title -> "שיר ערש 12 (Lullaby)"'].map((settings) =>
    pdfWith(settings),
  );
  assert.is(hebrew.stderr, "");
  assert.ok(hebrew.text.startsWith([..."שיר - ערש"].reverse().join("")), hebrew.text);
  assert.match(mixed.stderr, "wrong order");
});

slow(test)("an SVG score removes its own old pages, and nothing else", () => {
  const folder = folderWith();
  const inFolder = (name) => join(folder, name);
  const engrave = (bars, name = "a.svg") => {
    succeeded(script(`synth(${Array(9).fill(`${bars} ^ @c:1`)});`, { args: ["--output", inFolder(name)] }));
    return readdirSync(folder).sort().join(" ");
  };
  assert.is(engrave(1), "a.svg");
  assert.is(engrave(34), "a-1.svg a-2.svg a-3.svg a-4.svg");
  appendFileSync(inFolder("a-3.svg"), "<!-- fingered -->");
  copyFileSync(inFolder("a-1.svg"), inFolder("a-7.svg"));
  writeFileSync(inFolder("a-8.svg"), "<svg/>");
  engrave(1, "a-9.svg");
  assert.is(engrave(14), "a-1.svg a-2.svg a-3.svg a-7.svg a-8.svg a-9.svg");
  assert.is(engrave(1), "a-3.svg a-7.svg a-8.svg a-9.svg a.svg");
  assert.match(readFileSync(inFolder("a-3.svg"), "utf8"), "fingered");
});

test.run();
