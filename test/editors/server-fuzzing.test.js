// Whatever is typed and wherever it is asked, the server answers, and only with places that are in the text.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { LSPErrorCodes } from "vscode-languageserver-protocol/node";
import { CLI, folderWith, slow } from "../support/command.js";
import { startServer } from "../support/language-client.js";
import { damagedScript, mutated, piecesOf, SPARES } from "../support/mutating.js";
import { forSeeds } from "../support/random.js";

const AT_A_PLACE = ["completion", "hover", "signatureHelp", "definition", "references", "rename", "codeAction"];
/** These say why they cannot be done. */
const MAY_REFUSE = ["rename", "formatting"];

function checkRanges(answer, uri, lines) {
  if (typeof answer !== "object" || answer === null || (answer.uri ?? uri) !== uri) return;
  if (answer.changes) return checkRanges(answer.changes[uri], uri, lines);
  if (!answer.start) return Object.values(answer).forEach((part) => checkRanges(part, uri, lines));
  const { start, end } = answer;
  const isInText = ({ line, character }) => character >= 0 && character <= lines[line]?.length;
  const isInOrder = (end.line - start.line || end.character - start.character) >= 0;
  assert.ok(isInText(start) && isInText(end) && isInOrder, `${JSON.stringify(answer)} is not in the text`);
}

slow(test)("random edits and requests", async () => {
  const server = await startServer(CLI, folderWith());
  async function tryOut(name, text, { below, pick }) {
    const lines = text.split(/\r\n?|\n/);
    const diagnostics = await server.write(name, text);
    assert.instance(diagnostics, Array);
    checkRanges(diagnostics, server.uriOf(name), lines);
    for (const method of [...AT_A_PLACE, ...AT_A_PLACE, "documentSymbol", "formatting"]) {
      const line = below(lines.length + 1);
      const anywhere = { line, character: below((lines[line]?.length ?? 0) + 3) };
      const position = pick([anywhere, anywhere, diagnostics[0]?.range.start ?? anywhere]);
      const details = { range: { start: position, end: position }, newName: pick(["fresh", "a", "if", "", "1 +"]) };
      const answer = await server.ask(method, name, { position, context: {}, ...details }).catch((error) => {
        assert.ok(MAY_REFUSE.includes(method) && error.code === LSPErrorCodes.RequestFailed, error.message);
      });
      checkRanges(answer, server.uriOf(name), lines);
    }
  }
  try {
    await forSeeds(25, async (random) => {
      const { filename, source } = damagedScript(random);
      const edited = mutated(piecesOf(source), SPARES, random).join("");
      const saved = (text) => random.pick(["", "", "\ufeff"]) + text.replaceAll("\n", random.pick(["\n", "\r\n"]));
      for (const text of [source, edited, source.slice(0, random.below(source.length + 1))].map(saved)) {
        await tryOut(`a.${filename.slice(-3)}`, text, random).catch((error) => {
          throw Object.assign(error, { message: `${error.message}\n${text}` });
        });
      }
    });
  } finally {
    await server.stop();
  }
});

test.run();
