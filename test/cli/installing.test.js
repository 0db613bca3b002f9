// The packed archive is installed once only, in consumers.test.js.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { folderWith, testWith } from "../support/command.js";
import { buildAndRun, freshRepository, npm } from "../support/installing.js";

testWith("git")("installed globally from a git URL, it builds a module with its runtime beside it", () => {
  const prefix = folderWith();
  npm(
    ["install", "--global", "--install-links", "--prefix", prefix, `git+${pathToFileURL(freshRepository())}`],
    prefix,
  );
  assert.match(buildAndRun(join(prefix, "bin/smnp"), folderWith()), 'from "./smnp-runtime/runtime.js"');
});

test.run();
