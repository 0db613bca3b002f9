import { transpile } from "smnp";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { node } from "../support/command.js";
import { projectWithLink } from "../support/installing.js";

const linesOf = (source) => transpile(source, { filename: "a.mus", places: false }).code.split("\n");

test("without places, an edit changes only its own line", () => {
  const [before, after] = ["1", "1000"].map((value) => linesOf(`println(${value});\nprintln(2);`));
  assert.equal(
    after.filter((line, index) => line !== before[index]),
    ["println(1000);"],
  );
});

test("such a module runs, and still reports an error", () => {
  const code = linesOf("println(2); [1].get(5);").join("\n");
  const result = node(["--input-type=module"], { cwd: projectWithLink(), input: code });
  assert.is(result.stdout, "2\n");
  assert.match(result.stderr, "There is nothing at index 5.");
});

test.run();
