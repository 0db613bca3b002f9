/** The user's own git, with the user's configuration. */
import { childProcess, fs, isTerminal, path } from "#process";
import { Failure } from "../terminal/failure.js";
import * as problems from "./messages.js";
import type { Dependency } from "./sources.js";

/** Inside a git hook these would point our commands at the user's own repository. */
const REPOSITORY_VARIABLE = /^GIT_(DIR|WORK_TREE|INDEX_FILE|OBJECT_DIRECTORY|COMMON_DIR)$/;

/** Undefined if git is not installed. */
export function runGit(
  args: readonly string[],
  cwd?: string,
): { succeeded: boolean; output: string; stderr: string } | undefined {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !REPOSITORY_VARIABLE.test(name)));
  if (!isTerminal(0)) env.GIT_TERMINAL_PROMPT ??= "0";
  const { error, status, stdout, stderr } = childProcess().spawnSync("git", args, {
    cwd,
    env,
    encoding: "utf8",
    stdio: ["inherit", "pipe", "pipe"],
  });
  return error ? undefined : { succeeded: status === 0, output: stdout.trim(), stderr: stderr.trim() };
}

function git(args: readonly string[], cwd?: string): NonNullable<ReturnType<typeof runGit>> {
  const outcome = runGit(args, cwd);
  if (!outcome) throw new Failure(problems.missingProgram("git", "Fetching a package"));
  return outcome;
}

/** Puts the files of the commit, else of the tag, else of the latest commit into `folder`. Gives the commit. */
export function fetchPackage(
  address: string,
  { source, version }: Dependency,
  commit: string | undefined,
  folder: string,
): string {
  // Only the whole history is sure to hold an older commit.
  const scope = commit === undefined ? ["--depth=1", ...(version === undefined ? [] : [`--branch=${version}`])] : [];
  const clone = (options: readonly string[]): ReturnType<typeof git> =>
    git(["clone", "--quiet", "--no-checkout", ...options, "--", address, folder]);
  const first = clone(scope);
  const { succeeded, stderr } = first.succeeded || scope.length === 0 ? first : clone([]);
  if (!succeeded) throw new Failure(problems.noRepository(source, stderr));

  const revision = commit ?? (version === undefined ? "HEAD" : `refs/tags/${version}`);
  const found = git(["rev-parse", "--verify", "--quiet", `${revision}^{commit}`], folder);
  if (!found.succeeded)
    throw new Failure(
      problems.noRevision(source, commit ? `commit ${commit}` : version ? `tag "${version}"` : "commit yet"),
    );
  const checkout = git(["checkout", "--quiet", "--force", "--detach", found.output], folder);
  if (!checkout.succeeded) throw new Failure(problems.noRepository(source, checkout.stderr));
  fs.rmSync(path.join(folder, ".git"), { recursive: true, force: true });
  return found.output;
}
