import { startServer } from "../test/support/language-client.js";
import { CLI, median, report, scratch } from "./measuring.mjs";
import { TEN_LINES } from "./scaling.mjs";

export async function editing() {
  console.log("Editing 2,000 lines: from a change to its diagnostics, median of 9");
  const server = await startServer(CLI, scratch);
  for (const [language, tenLines] of Object.entries(TEN_LINES)) {
    const text = Array.from({ length: 200 }, (_, n) => tenLines(n)).join("");
    const timeOf = async (ending) => {
      const started = performance.now();
      await server.write(`long.${language}`, text + ending);
      return performance.now() - started;
    };
    const first = await timeOf("");
    for (const [what, ending] of [
      ["correct", "abs(1);"],
      ["broken on its last line", "abs(1 +"],
    ]) {
      const times = [];
      for (let round = 0; round < 9; round++) times.push(await timeOf(ending));
      report(`ms, .${language}, ${what}`, median(times).toFixed(0), `${first.toFixed(0)} ms on opening`);
    }
  }
  await server.stop();
}
