import { test } from "uvu";
import * as assert from "uvu/assert";
import { browserTest, bundled, hearing, logOf, press, untilStatus } from "../support/browser.js";
import { CLI, failed, folderWith, run, slow, smnp, succeeded, testWith } from "../support/command.js";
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

test("a new quiz judges the singing and keeps the score", () => {
  const take = wavBytes([57.8, 60, 66.3].flatMap((key) => [...voice(key), ...silence(0.5)]));
  const cwd = folderWith({ "take.wav": take });
  succeeded(smnp(["new", "quiz", "--quiz"], { cwd }));
  const output = succeeded(
    smnp(["quiz/main.mus", "--mic-input", "take.wav", "--seed", "1", "-o", "a.mid"], { cwd, input: "1\nfifth\n3\n" }),
  );
  assert.match(
    output,
    /That was Bb, (1[7-9]|2[0-3]) cents low[^]*That was C, in tune[^]*That was F#, (2[7-9]|3[0-3]) cents high/,
  );
  assert.match(output, `You got ${output.split("Right!").length - 1} of 6 points.`);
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
      assert.is(await page.getByText("Hear again").count(), 0);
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
