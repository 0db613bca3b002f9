/** Each part of the language in each place where a script runs. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { render } from "smnp";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { browserTest, bundled, logOf, press } from "../support/browser.js";
import { CLI, ENV, folderWith, node, slow, smnp, start, succeeded, until } from "../support/command.js";
import { heardIn, realTimePlayer } from "../support/devices.js";
import { startServer } from "../support/language-client.js";

Object.assign(process.env, { HOME: ENV.HOME, XDG_CACHE_HOME: ENV.XDG_CACHE_HOME });

const FILES = { "tune.abc": "X:1\nL:1/8\nQ:1/4=400\nK:G\n|: GABc :|\n" };
const PARTS = {
  "marks.mus": `import smnp.audio.midi;
    midi({ bpm -> 400 }, $ 2/4 |: @c.staccato @d.fermata :||);`,
  "imported.mus": 'import smnp.audio.midi;\nimport "tune.abc";\nmidi({ bpm -> 400 }, tune);',
  "controls.non": `use "std/instruments" { Synth };
    setbpm(400); AudioTrack().load_instrument(Synth("saw")) << [C3 E3].cutoff([300 900]).pan([-1 1]); PLAY;`,
  "blocks.non": `dsp instrument Hum { fn render(note, velocity, gate) -> out { return 0.2 * gate * saw(mtof(note)); } }
    setbpm(400); AudioTrack().load_instrument(Hum()) << [C3 E3]; PLAY;`,
  "ports.non": `midi_connect("no such port", "daw");
    setbpm(400); MidiTrack(1).output("daw") << [C3 E3]; PLAY;`,
};
const WITHOUT_FONT = ["--soundfont", "none"];

const isHeard = (page) => page.waitForFunction(() => window.blocks.some(({ samples }) => samples.some(Boolean)));
const NO_PORTS = "`midi_connect` is not supported here";

async function playsIn(page, name) {
  await press(page, "Play");
  if (name === "ports.non") return await page.getByText(NO_PORTS).waitFor();
  await isHeard(page);
  assert.not.match(await logOf(page), /warning|error/i);
}

for (const [name, source] of Object.entries(PARTS)) {
  const folder = () => folderWith({ ...FILES, [name]: source });
  const options = [...WITHOUT_FONT, ...(name.endsWith(".non") ? ["--cycles", "2"] : [])];

  slow(test)(`${name} sounds the same from the command, a built module and render`, async () => {
    const cwd = folder();
    succeeded(smnp([name, "-o", "run.wav", ...options], { cwd }));
    const bytes = readFileSync(join(cwd, "run.wav"));
    assert.ok(bytes.subarray(100).some(Boolean));
    succeeded(smnp(["build", name, "-o", "built.mjs"], { cwd }));
    succeeded(node(["built.mjs", "-o", "built.wav", ...options], { cwd }));
    assert.ok(bytes.equals(readFileSync(join(cwd, "built.wav"))));
    const rendered = render(source, { filename: name, directory: cwd, format: "wav", cycles: 2, soundfont: "none" });
    if (name === "ports.non") assert.match(await rendered.catch(String), NO_PORTS);
    else assert.ok(bytes.equals((await rendered).bytes));
  });

  slow(test)(`${name} plays under --watch and at the prompt`, async () => {
    for (const args of [[name, "--watch"], name.endsWith(".non") ? ["repl", "--non"] : ["repl"]]) {
      const { env, played } = realTimePlayer();
      const running = start([CLI, ...args, ...WITHOUT_FONT], { cwd: folder(), env });
      try {
        running.child.stdin.write(`${source}\n`);
        await until(() => heardIn(played).length > 0 || /error/.test(running.stderr), args.join(" "));
        assert.match(running.stderr, name === "ports.non" ? "no MIDI port called" : /^(?![^]*(warning|error))/);
      } finally {
        running.child.kill("SIGTERM");
        await running.ended;
      }
    }
  });

  slow(browserTest)(`${name} plays in a page, or says why not`, async (open) => {
    await playsIn(await open(bundled(source, { name, files: FILES }).file), name);
  });
}

slow(test)("render takes a score's text, and locates its damage", async () => {
  const { notes } = await render(FILES["tune.abc"], { filename: "tune.abc" });
  assert.is(notes.map(({ key }) => key).join(), "67,69,71,72,67,69,71,72");
  const { diagnostics } = await render("<score-partwise>\n<a>", { filename: "a.musicxml" }).catch((error) => error);
  assert.equal([diagnostics[0].file, diagnostics[0].line], ["a.musicxml", 2]);
});

slow(test)("an editor finds nothing wrong with any of them, and formats each", async () => {
  const server = await startServer(CLI, folderWith(FILES));
  for (const [name, source] of Object.entries(PARTS)) {
    assert.equal(await server.write(name, source), [], name);
    const edits = await server.ask("formatting", name, { options: { tabSize: 2, insertSpaces: true } });
    assert.ok(edits.length > 0 || name === "imported.mus", name);
  }
  await server.stop();
});

slow(browserTest)("the playground plays each, or says why not", async (open) => {
  const cwd = folderWith({});
  succeeded(smnp(["playground", "-o", "."], { cwd }));
  for (const [name, source] of Object.entries(PARTS)) {
    const page = await open(join(cwd, "index.html"));
    await page.getByRole("combobox").selectOption(name.endsWith(".non") ? "beat.non" : "round.mus");
    await page.getByRole("textbox", { name: "Script" }).press("ControlOrMeta+a");
    await page.keyboard.insertText(source);
    if (name === "imported.mus") await press(page, "Play").then(() => page.getByText("smnp import").first().waitFor());
    else await playsIn(page, name);
    await page.close();
  }
});

test.run();
