import { readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import {
  browserTest,
  bundled,
  downloaded,
  heardFrames,
  hearing,
  logOf,
  playedToEnd,
  press,
  untilStatus,
} from "../support/browser.js";
import { folderWith, ROOT, slow, smnp, succeeded } from "../support/command.js";
import { assertClose, midiNotes, readWav, sine, wavBytes } from "../support/sound.js";

function renderedByNode(cwd, args = [], input = "") {
  succeeded(
    smnp(["song.mus", "--wav", "node.wav", "--midi", "node.mid", "--soundfont", "none", ...args], { cwd, input }),
  );
  return readWav(join(cwd, "node.wav"));
}

slow(test)("hello world's code is under 80 kB, and none of it is Node's", () => {
  const { cwd } = bundled('println("hello")');
  succeeded(smnp(["bundle", "song.mus", "-o", "song.js"], { cwd }));
  assert.ok(statSync(join(cwd, "song.js")).size < 80_000);
  assert.not.match(readFileSync(join(cwd, "song.js"), "utf8"), /node:|process\.(env|stdout)|require\(/);
});

slow(browserTest)("a page that cannot play carries no output, and says that it has no sound to save", async (open) => {
  const { cwd, file } = bundled('println("hello")');
  succeeded(smnp(["bundle", "song.mus", "-o", "song.js"], { cwd }));
  assert.not.match(readFileSync(join(cwd, "song.js"), "utf8"), /score-partwise|WAVEfmt/);
  const page = await open(file);
  assert.is(await playedToEnd(page), "hello\n");
  await page.getByRole("button", { name: "Download WAV" }).click();
  await page.getByText("This script makes no sound").waitFor();
});

test("a plain page weighs under 70 kB, and one with marks, a microphone or a kit under 110", () => {
  const cwd = folderWith({});
  for (const example of ["round.mus", "chopin.mus", "ear-training.mus", "beat.non"]) {
    succeeded(smnp(["bundle", join(ROOT, "examples", example), "-o", "page.html"], { cwd }));
    assert.ok(statSync(join(cwd, "page.html")).size < (example === "round.mus" ? 70_000 : 110_000), example);
  }
});

test("a sound that is named only at run time, or missing, gets a warning", () => {
  assert.match(bundled('Sound(read())\nSound("gone.wav")').stderr, /song.mus:1:1[^]*"gone.wav"[^]*song.mus:2:1/);
});

browserTest("Play gives the samples of --wav without a gap, embedded audio and MIDI included", async (open) => {
  const source =
    'println("one") 2 ^ synth([@c:8], [@e:8]) Sound("a.wav").play() midi([@g:8]) plot([1.0, 2.0]) println("two")';
  const { cwd, file } = bundled(source, { files: { "a.wav": wavBytes(sine(300, 0.2, 0.5, 8000), 8000) } });
  const page = await open(file);
  assert.is(await playedToEnd(page), "one\ntwo\n");
  assertClose(await heardFrames(page), renderedByNode(cwd, ["--plots", "plots"]), 1e-4);
  assert.is(
    await page
      .getByRole("log")
      .getByRole("img")
      .evaluate((image) => image.naturalWidth),
    960,
  );
});

slow(browserTest)("a question is answered with Enter, and the downloads are what was heard", async (open) => {
  const source =
    'n = read("Note? ", note) synth(n.withDuration(8), n.transpose(rand(1, 12)).withDuration(8)) println(n)';
  const { cwd, file } = bundled(source, { args: ["--seed", "5"] });
  const page = await open(file);
  await press(page, "Play");
  await page.getByRole("textbox", { name: "Note?" }).waitFor();
  await page.keyboard.type("@eb\n");
  await untilStatus(page, "Finished");
  assert.is(await logOf(page), "Note? @eb\nDIS\n");
  assertClose(readWav(await downloaded(page, "Download WAV")), renderedByNode(cwd, ["--seed", "5"], "@eb"), 1e-4);
  assert.equal(midiNotes(await downloaded(page, "Download MIDI")), midiNotes(join(cwd, "node.mid")));
});

async function assertStops(page, shown) {
  for (let round = 0; round < 2; round++) {
    await press(page, "Play");
    await page.getByRole("log").locator(shown).first().waitFor({ state: "attached" });
    await press(page, "Stop");
    await untilStatus(page, "Stopped");
  }
}

slow(browserTest)("Stop ends a busy loop, also one that floods the log, and Play starts again", async (open) => {
  await assertStops(await open(bundled('println("started") true ^ { x = 1 }').file), ":text('started')");
  await assertStops(await open(bundled('true ^ println("again")').file), "div:nth-child(8)");
});

slow(browserTest)("Stop ends a flood of plots, of files or of notes", async (open) => {
  for (const [name, source, shown] of [
    ["song.mus", "true ^ plot([1.0, 2.0])", "img:nth-child(12)"],
    ["song.non", 'loop { midi_export([C4], 1, "a.mid"); }', "a:nth-child(12)"],
    ["song.mus", 'true ^ { synth({ bpm -> 6000 }, @c:64) println("again") }', "div:nth-child(2)"],
  ]) {
    await assertStops(await open(bundled(source, { name }).file), shown);
  }
});

slow(browserTest)("a long text is whole when the script has finished, and a flood keeps its end", async (open) => {
  const lines = (count) => Array.from({ length: count }, (_, index) => `${index}\n`).join("");
  const played = async (count) => playedToEnd(await open(bundled(`${count} as i ^ println(i)`).file));
  assert.is(await played(5000), lines(5000));
  assert.ok((await played(100_000)).endsWith(lines(100_000).slice(-90_000)));
});

slow(browserTest)("a script's file is offered only under its format's extension", async (open) => {
  const source = `import smnp.audio.midi
    import smnp.dsp
    ["song.bat", "out/Song.MID", "a.png"] as name ^ midi({ output -> name, play -> false }, [@c])
    plot({ output -> "a.html", format -> "svg" }, { name -> "a", y -> [1, 2] })
    plot({ output -> "a.exe" }, { name -> "a", y -> [1, 2] })`;
  const page = await open(bundled(source).file);
  await playedToEnd(page);
  assert.equal(await page.getByRole("link").evaluateAll((links) => links.map(({ download }) => download)), [
    "song.bat.mid",
    "Song.MID",
    "a.png.mid",
    "a.html.svg",
    "a.exe.png",
  ]);
});

slow(browserTest)("sound that the system has interrupted goes on", async (open) => {
  const page = await open(bundled("synth(@c:2)").file);
  await page.evaluate(() => {
    const { connect } = AudioNode.prototype;
    AudioNode.prototype.connect = function (next) {
      window.audio = this.context;
      return connect.call(this, next);
    };
  });
  await press(page, "Play");
  await page.waitForFunction(() => window.audio?.suspend());
  await untilStatus(page, "Finished");
});

slow(browserTest)("an error shows its line, and no text becomes markup", async (open) => {
  const markup = "</script><!--<script><img src=x onerror=alert(1)>";
  const source = `println("${markup}")\nfunction third(l) { return l.get(2); }\nthird([1])`;
  const page = await open(bundled(source, { args: ["--title", markup] }).file);
  const log = await playedToEnd(page, "Ended with an error");
  assert.ok(log.startsWith(`${markup}\nerror: There is nothing at index 2.\n  --> song.mus:2:30`), log);
  assert.match(log, "in third, called from song.mus:3:1");
  assert.equal([await page.title(), await page.locator("details pre").textContent()], [markup, source]);
  assert.is(await page.locator("img").count(), 0);
});

slow(browserTest)(
  "wait() hears the browser's microphone",
  async (open) => assert.is(await playedToEnd(await open(bundled('wait() println("heard")').file)), "heard\n"),
  () => hearing([...sine(330, 1.5, 0.8), ...sine(0, 1.5)]),
);

slow(browserTest)(
  "a refused microphone is explained",
  async (open) => {
    const log = await playedToEnd(await open(bundled("\nwait()").file), "Ended with an error");
    assert.match(log, /^This page listens to you.*permission was refused. Allow the microphone.*again.$/);
  },
  () => ["--use-fake-device-for-media-stream", "--use-fake-ui-for-media-stream=deny"],
);

slow(browserTest)("the page fits a phone", async (open) => {
  const page = await open(bundled(`println("${"long ".repeat(99)}") plot([1.0])`).file, {
    viewport: { width: 320, height: 600 },
  });
  await playedToEnd(page);
  await page.getByText("Source: song.mus").click();
  assert.is(await page.evaluate(() => document.documentElement.scrollWidth), 320);
});

slow(browserTest)("the module mounts the player in another page, or runs with none", async (open) => {
  const { cwd } = bundled('println("hello ", __param__.getOrDefault("name", "you")) synth(@c:16)');
  succeeded(smnp(["bundle", "song.mus", "-o", "app.js"], { cwd }));
  const html =
    '<div id="here"></div><script type="module">import * as app from "./app.js"; window.app = app; app.mount("#here")</script>';
  const server = createServer((request, response) => {
    const isModule = request.url === "/app.js";
    response.setHeader("content-type", isModule ? "text/javascript" : "text/html");
    response.end(isModule ? readFileSync(join(cwd, "app.js")) : html);
  });
  await new Promise((done) => server.listen(0, "127.0.0.1", done).unref());
  const page = await open(`http://127.0.0.1:${server.address().port}/`);
  assert.is(await playedToEnd(page), "hello you\n");
  const quietly = async (printed) => [
    await window.app.run({ print: (text) => (printed += text), parameters: { name: "all" } }),
    printed,
  ];
  assert.equal(await page.evaluate(quietly, ""), [0, "hello all\n"]);
});

test.run();
