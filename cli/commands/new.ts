import { type Arguments, type Flags, fs, namesIn, path, replaceFile, uninterrupted, UsageError, warn } from "#process";
import { makeFolder } from "../building/writing.js";
import { manifestIn } from "../packages/manifest.js";
import { runGit } from "../packages/git.js";
import { isPackageName } from "../packages/sources.js";
import { isPackage, templateFiles } from "../templates/files.js";
import { QUIZ_OPTIONS } from "../templates/scripts.js";
import { Failure } from "../terminal/failure.js";
import { commandLine } from "../terminal/help.js";
import * as problems from "../terminal/messages.js";
import { say } from "../terminal/say.js";

const HELP = `Starts a project: \`new\` in a new folder, \`init\` in this one. No file is overwritten.

Examples:
  smnp new my-song
  smnp new my-drums --kit --non
  smnp init --lib --native`;

const FLAGS = {
  lib: { help: "add code that others can install" },
  kit: { help: "add a sample kit" },
  native: { help: "add a Rust crate, and the library code that calls it" },
  quiz: { help: "start from an ear-training quiz" },
  non: { help: "write .non files instead of .mus" },
} as const satisfies Flags;

type NewArguments = Arguments<keyof typeof FLAGS>;

function parsed(argv: string[]): NewArguments {
  const args = commandLine(argv, HELP, FLAGS);
  if (args.positionals.length > 1) throw new UsageError("A project has one name.");
  if (args.has("quiz") && args.has("non"))
    throw new UsageError("A quiz is a .mus script, since .non cannot ask or listen.");
  return args;
}

async function scaffold(folder: string, wanted: string, args: NewArguments): Promise<void> {
  const name = wanted.trim().replace(/\s+/g, "-");
  if (!isPackageName(name)) throw new Failure(problems.badPackageName(wanted));
  const crate = args.has("native")
    ? `${name.replace(/[^\w-]/g, "_").replace(/^(?![a-z])/i, "x")}_native`.replaceAll("-", "_").toLowerCase()
    : undefined;
  const language = args.has("non") ? "non" : "mus";
  const template = {
    name,
    crate,
    hasLibrary: args.has("lib") || args.has("native"),
    hasKit: args.has("kit"),
    isQuiz: args.has("quiz"),
    language,
  } as const;
  for (const [relative, content] of Object.entries(
    templateFiles(template, runGit(["config", "user.name"])?.output || undefined),
  )) {
    if (content === false) continue;
    const file = path.join(folder, relative);
    // A Resonon manifest serves as ours, and a second would hide it.
    const existing =
      relative === "smnp.toml" ? manifestIn(folder) : fs.lstatSync(file, { throwIfNoEntry: false }) && file;
    if (!existing) {
      makeFolder(path.dirname(file));
      await uninterrupted(() => replaceFile(file, content));
    }
    say(existing ? `  kept    ${existing}` : `  created ${file}`);
  }
  if (
    isPackage(template) &&
    !fs.existsSync(path.join(folder, ".git")) &&
    !runGit(["init", "--quiet"], folder)?.succeeded
  )
    warn(problems.missingProgram("git", "Making a repository"));
  say("", `To hear it: smnp ${shellWord(path.join(folder, `main.${language}`))}`);
  if (template.isQuiz)
    say(`To make the page for pupils: smnp bundle ${shellWord(path.join(folder, "main.mus"))} ${QUIZ_OPTIONS}`);
}

/** To the shells of Windows a backslash is no escape, and no name there holds a double quote. */
function shellWord(file: string): string {
  if (/^[\w./-]+$/.test(file)) return file;
  return `"${process.platform === "win32" ? file : file.replace(/["$`\\]/g, "\\$&")}"`;
}

export async function create(argv: string[]): Promise<void> {
  const args = parsed(argv);
  const [folder] = args.positionals;
  if (folder === undefined) throw new UsageError("Name the project.", "For example: smnp new my-song");
  if (namesIn(folder).length > 0) throw new Failure(problems.folderInUse(folder));
  await scaffold(folder, path.basename(path.resolve(folder)), args);
}

export async function init(argv: string[]): Promise<void> {
  const args = parsed(argv);
  const words = path.basename(process.cwd()).replace(/[^\p{L}\p{N}_]+/gu, " ");
  await scaffold(".", args.positionals[0] ?? (words.trim() || "project"), args);
}
