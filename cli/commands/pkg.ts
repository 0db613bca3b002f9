import { type Flags, UsageError } from "#process";
import { install, remove, update } from "../packages/changing.js";
import { inspectPackage, listPackages } from "../packages/reports.js";
import { commandLine } from "../terminal/help.js";
import * as problems from "../terminal/messages.js";

const HELP = `Manages packages: in dependencies/ inside a project, and else in ~/.config/smnp/lib.

Examples:
  smnp install gh:user/repo@v1.0    install from GitHub at a tag; any git URL or local repository works too
  smnp install                      restore the commits of smnp.lock
  smnp update [NAME…]               move packages without a tag to their latest commit
  smnp pkg list
  smnp pkg inspect NAME
  smnp pkg remove NAME…`;

const FLAGS = {
  "allow-build": { help: "build native code with cargo, which runs that package's code" },
} as const satisfies Flags;

export function pkg(argv: string[]): void {
  const args = commandLine(argv.length > 0 ? argv : ["--help"], HELP, FLAGS);
  const [action = "", ...names] = args.positionals;
  const actions = new Map<string, () => void>([
    ["install", () => install(names, args.has("allow-build"))],
    ["update", () => update(names, args.has("allow-build"))],
    ["list", listPackages],
    ["inspect", () => names.forEach(inspectPackage)],
    ["remove", () => remove(names)],
  ]);
  const act = actions.get(action);
  if (!act) throw new UsageError(`There is no command "pkg ${action}".`, problems.didYouMean(action, actions.keys()));
  if (names.length === 0 && (action === "inspect" || action === "remove"))
    throw new UsageError(`Name the package to ${action}.`);
  act();
}
