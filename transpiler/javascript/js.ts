/**
 * Builders for the JavaScript tree. Recast leaves out some parentheses that the meaning needs, as
 * in `-(-a)` and `await (a + b)`, so whatever it could get wrong is wrapped here.
 */
import * as t from "@babel/types";

export type Expression = t.Expression;

const TIGHT = new Set([
  "Identifier",
  "CallExpression",
  "MemberExpression",
  "ParenthesizedExpression",
  "StringLiteral",
  "BooleanLiteral",
  "ArrayExpression",
]);

function tight(operand: Expression): Expression {
  return TIGHT.has(operand.type) ? operand : t.parenthesizedExpression(operand);
}

/** Recast gets the binary operators right among themselves, but not these as their operands. */
function operand(node: Expression): Expression {
  const isLoose =
    node.type === "ArrowFunctionExpression" ||
    node.type === "AssignmentExpression" ||
    node.type === "ConditionalExpression";
  return isLoose || (node.type === "LogicalExpression" && node.operator === "??")
    ? t.parenthesizedExpression(node)
    : node;
}

export const undefinedValue = (): Expression => t.identifier("undefined");

export const string = (value: string): Expression => t.stringLiteral(value);

export function number(value: number | bigint): Expression {
  if (value < 0 || Object.is(value, -0)) return t.unaryExpression("-", number(-value));
  if (value === Infinity) return t.identifier("Infinity");
  const isBig = typeof value === "bigint" && value > Number.MAX_SAFE_INTEGER;
  return isBig ? t.bigIntLiteral(value) : t.numericLiteral(Number(value));
}

export function unary(operator: "-" | "!", argument: Expression): Expression {
  return t.unaryExpression(operator, argument.type === "NumericLiteral" ? argument : tight(argument));
}

/** Of a boolean, so that two of them cancel out. */
export function not(argument: Expression): Expression {
  if (t.isBinaryExpression(argument, { operator: "===" })) return { ...argument, operator: "!==" };
  if (t.isBinaryExpression(argument, { operator: "!==" })) return { ...argument, operator: "===" };
  if (!t.isUnaryExpression(argument, { operator: "!" })) return unary("!", argument);
  return t.isParenthesizedExpression(argument.argument) ? argument.argument.expression : argument.argument;
}

export function binary(operator: t.BinaryExpression["operator"], left: Expression, right: Expression): Expression {
  const base = operator === "**" && left.type !== "NumericLiteral" ? tight(left) : operand(left);
  return t.binaryExpression(operator, base, operand(right));
}

export function logical(operator: t.LogicalExpression["operator"], left: Expression, right: Expression): Expression {
  const side = (node: Expression): Expression => {
    if (node.type !== "LogicalExpression") return operand(node);
    return (node.operator === "??") === (operator === "??") ? node : t.parenthesizedExpression(node);
  };
  return t.logicalExpression(operator, side(left), side(right));
}

export const conditional = (test: Expression, taken: Expression, other: Expression): Expression =>
  t.conditionalExpression(
    operand(test),
    operand(taken),
    other.type === "ConditionalExpression" ? other : operand(other),
  );

export const yielded = (argument: Expression, delegates: boolean): Expression => t.yieldExpression(argument, delegates);
export const awaited = (argument: Expression): Expression => t.awaitExpression(tight(argument));

export const call = (callee: Expression, args: (Expression | t.SpreadElement)[]): Expression =>
  t.callExpression(tight(callee), args);

export const member = (object: Expression, name: string): t.MemberExpression =>
  t.memberExpression(tight(object), t.identifier(name));

export const array = (items: (Expression | t.SpreadElement)[]): Expression => t.arrayExpression(items);

export const isName = (text: string): boolean => /^[A-Za-z_]\w*$/.test(text);

/** Recast shortens `{ key: key }` only where the two names turn out to be the same. */
export const object = (entries: [key: string, value: Expression][]): Expression =>
  t.objectExpression(
    entries.map(([key, value]) => ({
      ...t.objectProperty(isName(key) ? t.identifier(key) : string(key), value),
      shorthand: isName(key) && value.type === "Identifier",
    })),
  );

export const assign = (target: t.Identifier | t.MemberExpression, value: Expression): t.AssignmentExpression =>
  t.assignmentExpression("=", target, value);

export const declaration = (
  kind: "const" | "let",
  id: t.Identifier | t.ArrayPattern,
  value?: Expression,
): t.VariableDeclaration => t.variableDeclaration(kind, [t.variableDeclarator(id, value)]);

/** Branches are always blocks: without them Recast may hand an `else` to an inner `if`. */
export function ifStatement(test: Expression, then: t.Statement[], otherwise: t.Statement[] = []): t.IfStatement {
  const [first] = otherwise;
  const alternate =
    otherwise.length === 1 && first?.type === "IfStatement" ? first : first && t.blockStatement(otherwise);
  return t.ifStatement(test, t.blockStatement(then), alternate);
}

/** A jump such as `if (done) break;`, which has no `else` to lose. */
export const guard = (test: Expression, jump: t.Statement): t.IfStatement => t.ifStatement(test, jump);

/** Whether evaluating it can be repeated, moved or left out. */
export function isConstant(node: Expression): boolean {
  if (node.type === "UnaryExpression") return isConstant(node.argument);
  return node.type === "Identifier"
    ? node.name === "undefined"
    : node.type.endsWith("Literal") && node.type !== "TemplateLiteral";
}

/** Recast ignores Babel's fields for comments, and reads one of its own. */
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
