import { readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { deflateSync } from "node:zlib";
import { buildSync } from "esbuild";
import { test } from "uvu";
import * as assert from "uvu/assert";
import {
  browserTest,
  downloaded,
  heardFrames,
  hearing,
  logOf,
  playedToEnd,
  press,
  untilStatus,
} from "../support/browser.js";
import { folderWith, ROOT, slow, smnp, succeeded } from "../support/command.js";
import { readWav, sine } from "../support/sound.js";

let folder;
function site() {
  if (!folder) succeeded(smnp(["playground", "-o", "."], { cwd: (folder = folderWith({})) }));
  return folder;
}

/** Gives the address. */
async function hosted() {
  const server = createServer(({ url }, response) =>
    response.end(readFileSync(join(site(), url.slice(1) || "index.html"))),
  );
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve).unref());
  return `http://127.0.0.1:${server.address().port}/`;
}

const editorOf = (page) => page.getByRole("textbox", { name: "Script" });
const untilNotice = (page, text) => page.getByRole("alert").getByText(text).waitFor();
const openTab = (page, name) => page.getByRole("tab", { name }).click();
const follow = (page, fragment) => page.evaluate((hash) => void (location.hash = hash), fragment);

async function write(page, text) {
  await editorOf(page).press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
}

slow(test)("without a browser the command prints the address, and it never replaces a page of the user's", () => {
  const cwd = folderWith({ "index.html": "mine" });
  const env = { XDG_CACHE_HOME: cwd, DISPLAY: "", WAYLAND_DISPLAY: "", SSH_CONNECTION: "1" };
  const result = smnp(["playground"], { cwd, env });
  succeeded(result);
  assert.match(result.stdout, pathToFileURL(join(cwd, "smnp/playground/index.html")).href);
  assert.is(smnp(["playground", "-o", "."], { cwd }).status, 1);
  assert.is(readFileSync(join(cwd, "index.html"), "utf8"), "mine");
});

browserTest("from disk, a shared script waits for Play, stays text and leaves the drafts alone", async (open) => {
  const page = await open(join(site(), "index.html"));
  await write(page, "synth(@d); # my draft");
  await editorOf(page).press("Enter");
  await page.keyboard.type("transp");
  await page
    .getByRole("option", { name: /^transpose/ })
    .first()
    .waitFor();
  await page.locator(".cm-lintRange").first().waitFor();

  const markup = "<img src=x onerror=alert(1)>";
  const shared = `## ${markup} ![a](b)\nfunction tune() { synth(@a:16); }\ntune();\nprintln("${markup}");`;
  const fragment = `#mus=${deflateSync(shared).toString("base64url")}`;
  await follow(page, fragment.slice(0, -3));
  await untilNotice(page, "cut off");
  await follow(page, fragment);
  await untilNotice(page, "Nothing runs until");
  await page.reload();
  await untilNotice(page, "Nothing runs until");
  await editorOf(page).getByText("tune", { exact: true }).last().hover();
  await page.locator(".cm-lsp-hover-tooltip").getByText(markup).waitFor();
  assert.is(await page.locator("img[src]").count(), 0);
  await openTab(page, "JavaScript");
  await page.getByRole("tabpanel").getByText("function tune()").waitFor();
  assert.is(await page.locator("script[src='verovio.js']").count(), 0);
  await openTab(page, "Score");
  await page.getByText("Press Play to see the score").waitFor();
  assert.is((await heardFrames(page)).length, 0);

  await press(page, "Play");
  await page.locator(".smnp-score .note").waitFor();
  await page.getByText("GNU LGPL").waitFor();
  await untilStatus(page, "Finished");
  await openTab(page, "Output");
  assert.is(await logOf(page), `${markup}\n`);
  assert.ok((await heardFrames(page)).some((level) => level > 0.05));

  await page.getByRole("combobox").selectOption("lesson-1.mus");
  assert.match(await editorOf(page).textContent(), "my draft");
  await write(page, 'println("é𝄞");');
  await press(page, "Share");
  await untilNotice(page, "works only here");
  const other = await open(join(site(), "index.html"));
  // As a mail program may hand it on.
  await follow(other, `${new URL(page.url()).hash.replace(/=(.{9})/, "%3D$1%0D%0A")}).`);
  await untilNotice(other, "Nothing runs until");
  assert.is(await playedToEnd(other), "é𝄞\n");
});

slow(browserTest)("on a host, an update takes over at a cycle's start, and a mistake does not", async (open) => {
  const page = await open(await hosted());
  const piece = (steps) => `use "std/instruments" { Synth };
    setbpm(480); AudioTrack("lead").load_instrument(Synth("saw")) << [${steps}]; PLAY;`;
  const framesOf = () => page.evaluate(() => window.blocks.flatMap(({ samples }) => samples));
  await page.getByRole("combobox").selectOption("new.non");
  await write(page, piece("_"));
  await press(page, "Play");
  await page.waitForFunction(() => window.blocks.length > 0);
  for (const text of ["loop {}", "let = ;"]) {
    await write(page, text);
    await press(page, "Update");
  }
  await untilStatus(page, "Not updated");
  await page.getByRole("log").getByText("new.non:1:").waitFor();

  await write(page, piece("A4"));
  await editorOf(page).press("ControlOrMeta+Enter");
  await page.waitForFunction(() => window.blocks.at(-1).samples.some((level) => level > 0.01));
  await press(page, "Stop");
  const [onset, cycle] = [(await framesOf()).findIndex((level) => level !== 0), 44100 / 2];
  assert.ok(onset >= cycle && onset % cycle < 100, `it started at frame ${onset}`);
  const frames = readWav(await downloaded(page, "Download WAV"));
  assert.ok(
    frames.slice(0, cycle).some((level) => level > 0.01),
    "the download is of the update",
  );
});

slow(browserTest)(
  "a script hears the microphone, from disk and on a host",
  async (open) => {
    for (const address of [join(site(), "index.html"), await hosted()]) {
      const page = await open(address);
      await write(page, 'println(listen().get("note").pitch);');
      assert.is(await playedToEnd(page), "E\n");
    }
  },
  () => hearing([...sine(330, 2, 0.8), ...sine(0, 1)]),
);

slow(browserTest)("Stop ends a flood, also one from an update", async (open) => {
  const page = await open(join(site(), "index.html"));
  await page.getByRole("combobox").selectOption("new.non");
  for (const start of ["Update", "Play"]) {
    if (start === "Update") await press(page, "Play");
    await write(page, 'loop { PRINT "again"; }');
    await press(page, start);
    await page.getByRole("log").locator("div:nth-child(8)").waitFor({ state: "attached" });
    await press(page, "Stop");
    await untilStatus(page, "Stopped");
  }
});

slow(browserTest)("the tour opens first, each of its lessons plays, and a phone can read the score", async (open) => {
  const page = await open(join(site(), "index.html"), { viewport: { width: 375, height: 667 } });
  for (let lesson = 1; lesson <= 8; lesson++) {
    await page.getByText(`Lesson ${lesson} of 8`).waitFor();
    await page.evaluate(() => (window.blocks.length = 0));
    await press(page, "Play");
    await page.waitForFunction(() => window.blocks.some(({ samples }) => samples.some(Boolean)));
    assert.is(await page.locator(".smnp-error, .smnp-warning").count(), 0);
    if (lesson === 7) {
      await openTab(page, "Score");
      const { height } = await page.locator(".smnp-score .notehead").first().boundingBox();
      assert.ok(height > 5, `a note head is ${height} pixels high`);
    }
    await press(page, lesson < 8 ? "Next" : "On to the examples");
  }
  await page.getByRole("complementary").waitFor({ state: "hidden" });
  assert.match(
    readFileSync(join(site(), await page.getByText("Reference").getAttribute("href")), "utf8"),
    'id="patterns-controls"',
  );
});

slow(browserTest)("steps light up as they sound, also after an update", async (open) => {
  const page = await open(await hosted());
  const lit = (text) => page.locator(".smnp-sounding").getByText(text, { exact: true }).first().waitFor();
  await page.getByRole("combobox").selectOption("new.non");
  await write(page, "MidiTrack(1) << [C4 E4].gain(0.5); PLAY;");
  await press(page, "Play");
  await lit("E4");
  await write(page, "let bus = AudioTrack();\nMidiTrack(1) << [G4 A4].send(bus, 1); PLAY;");
  await press(page, "Update");
  await lit("A4");
  await press(page, "Stop");
  await page.locator(".smnp-sounding").waitFor({ state: "detached" });
});

slow(browserTest)("the links and drafts that a release made open whole", async (open) => {
  const released = (name) => readFileSync(join(ROOT, "fixtures/released/playground", name), "utf8");
  const page = await open(join(site(), "index.html"));
  const shown = async () => (await editorOf(page).locator(".cm-line").allTextContents()).join("\n");
  for (const [name, fragment] of Object.entries(JSON.parse(released("links.json")))) {
    await follow(page, fragment);
    await page.getByRole("option", { name: name.replace("song", "shared") }).waitFor({ state: "attached" });
    assert.is(await shown(), released(name));
  }
  await page.evaluate((items) => void Object.assign(localStorage, items), JSON.parse(released("storage.json")));
  await page.goto(page.url().replace(/#.*/, ""));
  assert.is(await shown(), released("song.non"));
  await page.getByRole("combobox").selectOption("first-notes.mus");
  assert.is(await shown(), released("song.mus"));
});

slow(browserTest)("smnp/browser compiles in a worker", async (open) => {
  const contents = `import { transpile } from "smnp/browser";
    onmessage = ({ data }) => postMessage(transpile(data, { filename: "a.mus" }).code);`;
  const resolveDir = fileURLToPath(new URL("../..", import.meta.url));
  const [{ text }] = buildSync({ stdin: { contents, resolveDir }, bundle: true, write: false }).outputFiles;
  const file = join(folderWith({}), "blank.html");
  writeFileSync(file, "<!doctype html>");
  const compiled = (await open(file)).evaluate((code) => {
    const worker = new Worker(URL.createObjectURL(new Blob([code])));
    worker.postMessage("synth(@c);");
    return new Promise(
      (resolve) => (worker.onmessage = worker.onerror = ({ data, message }) => resolve(data ?? message)),
    );
  }, text);
  assert.match(await compiled, 'synthNotes(note("@c"))');
});

test.run();
