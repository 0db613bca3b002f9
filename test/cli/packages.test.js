import { existsSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import {
  CLI,
  failed,
  folderWith,
  node,
  slow,
  smnp,
  start,
  succeeded,
  testWith,
  until,
  writeFiles,
} from "../support/command.js";
import { onlyPrograms } from "../support/devices.js";
import { commit, git } from "../support/installing.js";
import { peak, readWav, sine, wavBytes } from "../support/sound.js";

/** A home folder whose git takes a local folder for GitHub. */
function world() {
  const [hub, HOME] = [folderWith(), folderWith()];
  writeFiles(HOME, { ".gitconfig": `[url "file://${hub}/"]\n\tinsteadOf = https://github.com/\n` });

  const publish = (name, files) => commit(writeFiles(join(hub, `${name}.git`), files));
  const at = (cwd) => (args, env) => smnp(args, { cwd, env: { HOME, ...env } });
  const project = (files) => {
    const cwd = folderWith({ "smnp.toml": '# Mine.\n[package]\nname = "song"\n\n[dependencies] # pinned\n', ...files });
    return { cwd, run: at(cwd), read: (name) => readFileSync(join(cwd, name), "utf8") };
  };
  return { hub, HOME, publish, at, project };
}

const snapshotOf = (cwd) =>
  readdirSync(cwd, { recursive: true, withFileTypes: true }).map((entry) => [
    entry.name,
    entry.isFile() && readFileSync(join(entry.parentPath, entry.name), "utf8"),
  ]);

const BEAT =
  'use "std/instruments" { Sampler, Kit }; let d = AudioTrack("d"); d.load_instrument(Sampler(Kit("beat-box/vinyl"))); d << [bd sd]; PLAY;';

test("from an empty folder to a published kit, and to a beat in a WAV", () => {
  const { hub, at } = world();
  const box = writeFiles(join(folderWith(), "beat-box"), {
    "kits/vinyl/low.wav": wavBytes(sine(60, 0.2)),
    "kits/vinyl/high.wav": wavBytes(sine(900, 0.2)),
    "kits/vinyl/kit.toml": '[samples]\nbd = { files = ["low.wav"] }\nsd = { files = ["high.wav"] }',
  });
  succeeded(at(box)(["-e", BEAT, "--wav", "../local.wav"]));
  git(["clone", "-q", commit(box), join(hub, "me/beat-box.git")], box);

  const cwd = folderWith();
  const expected = `Installing gh:me/beat-box ...\nInstalled 'beat-box' [kits] to ~/.config/smnp/lib/beat-box\n  Kits:\n    vinyl — Sampler(Kit("beat-box/vinyl"))\n`;
  assert.is(succeeded(at(cwd)(["pkg", "install", "gh:me/beat-box"])), expected);
  succeeded(at(cwd)(["-e", BEAT, "--wav", "beat.wav"]));
  const frames = readWav(join(cwd, "beat.wav"));
  assert.equal([frames.length, peak(frames) > 0.3, frames], [8 * 44100, true, readWav(join(box, "../local.wav"))]);
  assert.match(succeeded(at(cwd)(["pkg", "list"])), 'beat-box [kits]\n    kit: vinyl — Sampler(Kit("beat-box/vinyl"))');
  succeeded(at(cwd)(["pkg", "remove", "beat-box"]));
  assert.is(succeeded(at(cwd)(["pkg", "list"])), "No packages are installed.\n");
});

slow(test)("install restores the locked commits, and update moves only what has no tag", () => {
  const { publish, project } = world();
  const version = (n) => ({ "lib.non": `let v = ${n};`, "lib.mus": `v = ${n};` });
  publish("me/free", version(1));
  git(["tag", "v1"], publish("me/held", version(1)));
  const { cwd, run, read } = project({ "inner/a.non": 'use "free"; use "held"; PRINT #[free.v, held.v];' });
  succeeded(run(["install", "gh:me/free", "gh:me/held@v1"]));
  assert.is(
    read("smnp.toml"),
    '# Mine.\n[package]\nname = "song"\n\n[dependencies] # pinned\nfree = { source = "gh:me/free" }\nheld = { source = "gh:me/held", version = "v1" }\n',
  );
  assert.match(read("smnp.lock"), /^version = 1\n\n\[packages.free\]\nsource = "gh:me\/free"\ncommit = "\w{40}"/m);
  for (const name of ["me/free", "me/held"]) publish(name, version(2));
  rmSync(join(cwd, "dependencies"), { recursive: true });
  succeeded(run(["install"]));
  assert.is(succeeded(run(["inner/a.non"])), "[1, 1]\n");
  assert.match(succeeded(run(["update"])), /Updated 'free'[^]*'held' is up to date/);
  assert.is(succeeded(run(["inner/a.non"])), "[2, 1]\n");
  assert.is(succeeded(run(["-c", 'import "free" print(v) import "held/lib.mus" print(v)'])), "21");
});

slow(test)("a package's dependencies come and go with it, under a Resonon manifest too", () => {
  const { publish, project } = world();
  publish("me/base", { "lib.non": "let n = 4;" });
  publish("me/top", {
    "lib.non": 'use "base"; let n = base.n + 1;',
    "resonon.toml": '[dependencies]\nbase = { source = "gh:me/base" }',
  });
  const manifest = '[package]\r\nname = "x"\r\n\r\n[dependencies.top] # the good one\r\nsource = "gh:me/top"\r\n';
  const { cwd, run, read } = project({ "resonon.toml": manifest });
  rmSync(join(cwd, "smnp.toml"));
  succeeded(run(["install"]));
  assert.is(succeeded(run(["-e", 'use "top"; PRINT top.n;'])), "5\n");
  failed(run(["pkg", "remove", "base"]), "another package needs it");
  succeeded(run(["pkg", "remove", "top"]));
  assert.equal(
    [read("resonon.toml"), readdirSync(cwd)],
    ['[package]\r\nname = "x"\r\n\r\n# the good one\r\n', ["resonon.toml", "smnp.lock"]],
  );
});

slow(test)("inspect shows docs, exports and kits, and runs nothing", () => {
  const { publish, project } = world();
  const lib =
    '/// Tools.\n\n/// Swings.\nfn swing(seed, by = max(1, 2)) { }\nlet bpm = 120;\nprivate fn hidden() { }\nPRINT "ran";';
  const source = publish("me/tools", { "lib.non": lib, "kits/lo-fi/a.wav": wavBytes([0]) });
  const { run } = project();
  succeeded(run(["install", source]));
  assert.is(
    succeeded(run(["pkg", "inspect", "tools"])),
    'Package: tools [code+kits]\n\n  Tools.\n\nExports:\n\n  fn swing(seed, by = max(1, 2))\n    Swings.\n  let bpm = <number>\n\nKits:\n\n  lo-fi — oneshot mode, 1 sample\n    Usage: Sampler(Kit("tools/lo-fi"))\n',
  );
});

slow(test)("a failed install or update names its cause and changes nothing", () => {
  const { publish, project } = world();
  const good = publish("me/good", { "lib.mus": "" });
  publish("you/good", { "lib.mus": "" });
  publish("me/empty", { "README.md": "" });
  const needing = (entry) => ({ "lib.mus": "", "smnp.toml": `[dependencies]\n${entry}` });
  publish("me/rival", needing('good = { source = "gh:you/good" }'));
  publish("me/climber", needing('"../../up" = { source = "gh:me/good" }'));
  publish("me/option", needing('x = { source = "--upload-pack=false" }'));
  publish("me/nosy", needing(`x = { source = "${good}" }`));
  const linked = publish("me/linked", { "lib.mus": "" });
  symlinkSync("../../smnp.toml", join(linked, "lib.non"));
  commit(linked);
  const { cwd, run } = project();
  succeeded(run(["install", "gh:me/good"]));
  const before = snapshotOf(cwd);
  for (const [source, cause] of Object.entries({
    "gh:me/absent": "no such repository",
    "gh:me/good@v9": 'no tag "v9"',
    [`gh:me/good@${git(["branch", "--show-current"], good)}`]: "no tag",
    "gh:me/good@--orphan": "cannot be the name of a tag",
    "gh:me/empty": "No lib.mus, lib.non or kits/",
    "gh:you/good": "Two sources",
    "gh:me/rival": "by rival",
    "gh:me/climber": "cannot be the name of a package",
    "gh:me/option": "not the source",
    "gh:me/nosy": "reaches outside",
    "gh:me/linked": "symbolic link lib.non",
    "gh:me/..": "not the source",
    "ext::false": "not the source",
  })) {
    failed(run(["install", source]), cause);
    assert.equal(snapshotOf(cwd), before, source);
  }
  failed(run(["update"], { PATH: onlyPrograms({}) }), "needs git");
  failed(run(["pkg", "remove", ".."]), "not installed");
  rmSync(join(good, "lib.mus"));
  commit(good);
  failed(run(["update"]), "No lib.mus");
  assert.equal(snapshotOf(cwd), before);
});

slow(test)("an interrupted update leaves everything whole, and the next one tidies up", async () => {
  const { HOME, publish, project } = world();
  publish("me/slow", { "lib.mus": "print(1)" });
  const { cwd, run } = project();
  succeeded(run(["install", "gh:me/slow"]));
  const before = snapshotOf(cwd);
  const running = start([CLI, "update"], {
    cwd,
    env: { HOME, PATH: onlyPrograms({ git: "setTimeout(() => {}, 1500)" }) },
  });
  await until(() => running.stdout.includes("Updating"));
  running.child.kill("SIGKILL");
  await running.ended;
  assert.is(succeeded(run(["-c", 'import "slow"'])), "1");
  succeeded(run(["install"]));
  assert.equal(snapshotOf(cwd), before);
});

test("a lock file of a later format is refused", () => {
  failed(world().project({ "smnp.lock": "version = 2" }).run(["install"]), "smnp.lock:1:1", "newer");
});

for (const language of ["mus", "non"]) {
  const flags = language === "non" ? ["--non"] : [];

  slow(test)(`every kind of new .${language} project checks cleanly and sounds at once`, () => {
    for (const kinds of [[], ["--lib"], ["--kit"], ["--lib", "--kit", "--native"]]) {
      const cwd = folderWith();
      succeeded(smnp(["new", "my song", ...kinds, ...flags], { cwd }));
      for (const name of ["smnp.toml", "README.md", "LICENSE", ".gitignore", ".git"])
        assert.ok(existsSync(join(cwd, "my song", name)), name);
      assert.match(succeeded(smnp(["check", "my song"], { cwd })), "No problems");
      assert.is(smnp([`my song/main.${language}`, "--wav", "a.wav"], { cwd }).stderr, "");
      assert.ok(peak(readWav(join(cwd, "a.wav"))) > 0.1);
    }
  });

  slow(testWith("cargo"))(`native code is built by build, and by install only if allowed (.${language})`, () => {
    const { project, at } = world();
    const rust = {
      CARGO_HOME: process.env.CARGO_HOME ?? join(process.env.HOME, ".cargo"),
      RUSTUP_HOME: process.env.RUSTUP_HOME ?? join(process.env.HOME, ".rustup"),
    };
    const folder = writeFiles(join(folderWith(), "fast-maths"), { "notes.txt": "" });
    const [script, result] = [`try-native.${language}`, language === "mus" ? "3.0 [1.5, 3.0]\n" : "3 [1.5, 3]\n"];
    succeeded(at(folder)(["init", "--native", ...flags]));
    failed(at(folder)([script]), "not built", "smnp build");
    succeeded(at(folder)(["build"], rust));
    assert.is(succeeded(at(folder)([script])), result);

    const user = readFileSync(join(folder, script), "utf8").replace(/"(\.\/lib|lib\.mus)"/, '"fast-maths"');
    const { cwd, run } = project({ [script]: user });
    assert.match(succeeded(run(["install", commit(folder)], { PATH: onlyPrograms({ git: true }) })), "--allow-build");
    failed(run([script]), "not built");
    succeeded(run(["install", "--allow-build"], rust));
    succeeded(run(["build", script, "-o", "out"]));
    assert.is(succeeded(node(["out/try-native.js"], { cwd })), result);
  });
}

test("neither new nor init overwrites a file", () => {
  const cwd = folderWith({ "song/main.mus": "mine" });
  failed(smnp(["new", "song"], { cwd }), "exists already");
  assert.match(succeeded(smnp(["init"], { cwd: join(cwd, "song") })), "kept    main.mus");
  assert.is(readFileSync(join(cwd, "song/main.mus"), "utf8"), "mine");
});

test.run();
