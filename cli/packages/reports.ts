/** `pkg list` and `pkg inspect`. Scripts are parsed, and none is run. */
import { fs, kitFolder, path } from "#process";
import { describeKit } from "../../runtime/kits/description.js";
import { counted } from "../../runtime/core/diagnostics/phrases.js";
import { compiler } from "../compiling/compiler.js";
import { ScriptReader } from "../compiling/scripts.js";
import { TOML_REPORTER, Failure } from "../terminal/failure.js";
import { say } from "../terminal/say.js";
import { contentsOf, kindOf, kitLine, usageOf } from "./contents.js";
import * as problems from "./messages.js";
import { currentStore, installedIn, type Store, userStore } from "./store.js";

/** All whose packages a script here could use, nearest first. */
function visibleStores(): Store[] {
  return [
    ...new Map([currentStore(), userStore(), userStore("resonon")].map((store) => [store.folder, store])).values(),
  ];
}

export function listPackages(): void {
  const sections = visibleStores().flatMap((store) => {
    const lines = installedIn(store).flatMap((name) => {
      const contents = contentsOf(path.join(store.folder, name));
      return [`  ${name} ${kindOf(contents)}`, ...contents.kits.map((kit) => `    kit: ${kitLine(name, kit)}`)];
    });
    return lines.length > 0 ? [`Installed packages (${store.label}/):`, "", ...lines].join("\n") : [];
  });
  say(sections.join("\n\n") || "No packages are installed.");
}

const indented = (text: string | undefined, indent: string): string[] =>
  text?.split("\n").map((line) => indent + line) ?? [];

export function inspectPackage(name: string): void {
  const store = visibleStores().find((candidate) => installedIn(candidate).includes(name));
  if (!store) throw new Failure(problems.notInstalled(name, visibleStores().flatMap(installedIn)));
  const folder = path.join(store.folder, name);
  const contents = contentsOf(folder);
  const outlines = contents.libraries.map((library) => {
    const filename = path.relative(".", path.join(folder, library));
    return { library, ...compiler().outline(new ScriptReader(undefined).readEntry(filename), { filename }) };
  });
  say(`Package: ${name} ${kindOf(contents)}`);
  const description = outlines.find((outline) => outline.description)?.description;
  if (description) say("", ...indented(description, "  "));
  for (const { library, exports } of outlines) {
    const lines = exports.flatMap(({ text, doc }) => [`  ${text}`, ...indented(doc, "    ")]);
    say("", outlines.length > 1 ? `Exports: (${library})` : "Exports:", "", ...lines);
  }
  if (contents.kits.length > 0) say("", "Kits:", "");
  for (const kit of contents.kits) {
    const [{ mode, samples }] = describeKit(kitFolder(kit.folder, [fs.realpathSync(folder)]), TOML_REPORTER);
    say(
      `  ${kit.name || name} — ${mode} mode, ${counted(samples.length, "sample")}`,
      `    Usage: ${usageOf(name, kit)}`,
    );
  }
}
