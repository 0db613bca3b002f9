/** Comments in the output. Recast ignores Babel's fields for them, and reads one of its own. */
import * as t from "@babel/types";

interface Commented {
  comments?: unknown[];
}

/** Text stays text: it can neither leave its line nor be a bundler's annotation, such as `@__PURE__`. */
const escapeComment = (line: string): string =>
  line.replace(/[\p{Cc}\u2028\u2029]/gu, " ").replace(/([@#])(?=__|\s*source)/g, "$1'");

function prepend<Node extends t.Node>(node: Node, comments: readonly unknown[]): Node {
  return Object.assign(node, { comments: [...comments, ...((node as Commented).comments ?? [])] });
}

export function commented<Node extends t.Node>(node: Node, text: string): Node {
  const lines = text.split("\n").map((line) => ` ${escapeComment(line)}`.trimEnd());
  return prepend(
    node,
    lines.map((value) => ({ type: "CommentLine", value, leading: true })),
  );
}

/** A comment whose statement is yet to come. */
export const looseComment = (text: string): t.Statement => commented(t.emptyStatement(), text);

/** Puts each loose comment on the statement after it. One at the end of a block stays as it is. */
export function attachComments(statements: t.Statement[]): void {
  let loose: t.Statement | undefined;
  for (const statement of statements.splice(0)) {
    if (loose) prepend(statement, (loose as Commented).comments ?? []);
    loose = statement.type === "EmptyStatement" ? statement : undefined;
    if (!loose) statements.push(statement);
  }
  if (loose) statements.push(loose);
}
