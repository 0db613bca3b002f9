import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { words } from "../../runtime/hosts/browser/words.ts";
import { browserTest, bundled, hearing, logOf, press, untilStatus } from "../support/browser.js";
import { CLI, failed, folderWith, ROOT, run, slow, smnp, succeeded, testWith } from "../support/command.js";
import { printed, script } from "../support/quick.js";
import { wavBytes } from "../support/sound.js";
import { silence, voice } from "../support/voices.js";

slow(test)("choose takes a number or the text in any case, and asks again", () => {
  const asked = (options, input) => printed(`println("=", choose("Which?", ${options}))`, { input });
  assert.is(
    asked('["Major", "Minor"]', "7\n  MINOR \n"),
    "Which?\n  1) Major\n  2) Minor\n> Please type a number from 1 to 2, or one of the answers.\n> =Minor\n",
  );
  assert.equal(
    [asked("[@c, @d]", "2"), asked("[3, 2, 1]", "1")].map((text) => text.split("=")[1]),
    ["D\n", "1\n"],
  );
  failed(script('choose("Which?", [1])', { input: "2\n" }), "no more input");
});

test("read(note) takes English names and solfège, and piped input keeps its error", () => {
  const input = "B\nbb3\nF sharp\nsol#2\nSi♭\n@b\n";
  assert.is(printed('6 ^ { n = read(note); print(n.name(), n.octave, " "); }', { input }), "B4 Bb3 F#4 G#2 Bb4 Bb4 ");
  failed(script("read(note)", { input: "tuba\nC\n" }), "tuba");
});

testWith("script")("on a terminal a typed read asks again", () => {
  const cwd = folderWith({ "a.mus": 'println("got ", read("How many? ", integer) + 1)' });
  const screen = succeeded(
    run("script", ["-qec", `"${process.execPath}" "${CLI}" a.mus`, "/dev/null"], { cwd, input: "three\n3\n" }),
  );
  assert.match(screen, /Please type a whole number, such as 3.\s+How many\? got 4/);
});

test("strings can be tidied, and intervals go past the octave", () => {
  assert.is(
    printed('print(" Żal ".trim().upper(), "É".lower(), [12, 16, 18, 24, -13].map(stringInterval), interval(@c, @g5))'),
    "ŻALé[8, 10M, 12d/11A, 15, 7M]12",
  );
});

test("a new quiz is one file, which judges every kind of answer, passes over rests and keeps the score", () => {
  const take = wavBytes([60, 60, 62, 64, 60].flatMap((key) => [...voice(key, { seconds: 0.6 }), ...silence(0.3)]));
  const cwd = folderWith({ "take.wav": take });
  succeeded(smnp(["new", "quiz", "--quiz"], { cwd }));
  assert.equal(readdirSync(join(cwd, "quiz")), ["main.mus"]);
  const quiz = join(cwd, "quiz/main.mus");
  writeFileSync(quiz, readFileSync(quiz, "utf8").replace(/(?<=^(dictations|phrases).*)\](?=[,\]])/gm, ", 4]"));
  const input = "Ola\n1\nfifth\n3\na\nbb\nc\n1\n";
  const output = succeeded(
    smnp(["quiz/main.mus", "--mic-input", "take.wav", "--seed", "1", "-o", "a.mid"], { cwd, input }),
  );
  const [, points, stars] = /Result for Ola: (\d+) \/ 11\n([★☆]{11})\n$/.exec(output);
  assert.is(stars.replaceAll("☆", "").length, Number(points));
  assert.ok(points > 0 && points < 11);
});

test("`read` takes back whatever `name` writes", () => {
  const notes = "[@c, @f#, @eb, @ab, @b, @h, @db, @h.sharp, @b.flat, @f#.sharp, @eb.flat]";
  for (const system of ["english", "german", "solfege"]) {
    const input = succeeded(script(`${notes} as n ^ println(n.name("${system}"))`));
    const source = `${notes} as n ^ { got = read("", note, "${system}"); if (got.pitch == n.pitch) println(got.name("${system}")); }`;
    assert.is(succeeded(script(source, { input: input.toLowerCase() })), input);
  }
});

slow(browserTest)(
  "a pupil takes the quiz in Polish on a phone, with one microphone and no way to lose it by a slip",
  async (open) => {
    const quiz = readFileSync(join(ROOT, "examples/ear-training.mus"), "utf8")
      .replace("rounds = 3", "rounds = 1")
      .replace('= "english"', '= "german"');
    const args = ["--hide", "roll,source,downloads", "--lang", "pl", "--words", "mine.toml"];
    const { file } = bundled(quiz, { files: { "mine.toml": 'send = "<b>Gotowe"' }, args });
    const page = await open(file, { viewport: { width: 375, height: 667 } });
    await page.evaluate(() => {
      const ask = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
      navigator.mediaDevices.getUserMedia = (wish) => ((window.asked = (window.asked ?? 0) + 1), ask(wish));
    });
    const answer = async (text) => {
      await page.getByRole("textbox").fill(text);
      await press(page, "<b>Gotowe");
    };
    await press(page, "Graj");
    await answer("Ola");
    await page.getByRole("group").waitFor();
    const question = new Promise((resolve) =>
      page.once("dialog", (dialog) => resolve(dialog.dismiss().then(() => dialog.message()))),
    );
    await press(page, "Graj");
    assert.match(await question, "Zacząć od nowa?");
    await press(page, "fifth");
    for (const note of ["x", "b", "fis", "es"]) {
      await page.getByRole("button", { name: "Posłuchaj jeszcze raz" }).waitFor();
      await answer(note);
    }
    await page.getByText(/^B3 -\d+ centów$/).waitFor();
    await page.getByRole("button", { name: "Posłuchaj jeszcze raz" }).waitFor();
    await press(page, "I am ready");
    await untilStatus(page, "Koniec");
    assert.match(await logOf(page), /Wpisz nazwę dźwięku[^]*Result for Ola: \d \/ 9/);
    const facts = () => [window.asked, document.documentElement.lang, document.documentElement.scrollWidth];
    assert.equal(await page.evaluate(facts), [1, "pl", 375]);
  },
  () => hearing([...voice(57.8, { seconds: 1.5 }), ...silence(2.5)]),
);

test("each language has all of a page's words", () => {
  for (const name of readdirSync(join(ROOT, "docs/words")))
    assert.equal(readFileSync(join(ROOT, "docs/words", name), "utf8").match(/^\w+/gm), Object.keys(words), name);
});

slow(browserTest)(
  "a pupil hears it again, answers by button and by keyboard, mends a slip, and sings",
  async (open) => {
    const source = `synth(@c:16); println(choose("Which <b>one</b>?", [@c, @c5]).octave);
      synth(@d:16); println(choose("Sure?", ["yes", "no"])); println(read("Note? ", note));
      heard = listen(); println(heard.get("note"), " ", Integer((heard.get("cents") + 25) / 10));`;
    const page = await open(bundled(source, { args: ["--hide", "roll,source,downloads"] }).file, {
      viewport: { width: 375, height: 667 },
    });
    const blocks = () => page.evaluate(() => window.blocks.map(({ samples }) => samples));
    await page.getByRole("button", { name: "Play" }).waitFor();
    assert.is(await page.locator("canvas, details, button").count(), 2);
    await press(page, "Play");
    await press(page, "Hear again");
    await page.waitForFunction(() => window.blocks.length === 2);
    const [first, again] = await blocks();
    assert.equal(again, first);
    await page.getByRole("group", { name: "Which <b>one</b>?" }).getByRole("button").last().click();
    await page.getByRole("group", { name: "Sure?" }).waitFor();
    await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
    for (const answer of ["x", "la"]) {
      await page.getByRole("textbox", { name: "Note?" }).waitFor();
      assert.is(await page.getByText("Hear again").count(), 1);
      await page.keyboard.type(`${answer}\n`);
    }
    await page.getByText(/^Bb3 -\d+ cents$/).waitFor();
    await untilStatus(page, "Finished");
    assert.is(
      await logOf(page),
      "Which <b>one</b>? C\n5\nSure? no\nno\nNote? x\nPlease type a note, such as C, F#, Bb or sol.\nNote? la\nA\nAIS 0\n",
    );
  },
  () => hearing([...voice(57.8, { seconds: 6 }), ...silence(0.3)]),
);

test.run();
