/**
 * Recast gives each property of an object a line of its own, but keeps an array on one line if it fits. So an object
 * is printed as an array between two markers, which then become its braces.
 */
import * as t from "@babel/types";

export function disguiseObjects(tree: t.Node): void {
  const objects: t.ObjectExpression[] = [];
  t.traverseFast(tree, (node) => {
    if (node.type === "CallExpression") objects.push(...node.arguments.filter((a) => a.type === "ObjectExpression"));
  });
  for (const object of objects.filter(({ properties }) => properties.length > 0)) {
    const array = { type: "ArrayExpression", elements: object.properties };
    const opened = { type: "UpdateExpression", operator: "\0{", prefix: true, argument: array };
    Object.assign(object, { type: "UpdateExpression", operator: "\0}", prefix: false, argument: opened });
  }
}

export function restoreObjects(text: string): string {
  return text
    .replaceAll("\0{[\n", "{\n")
    .replaceAll("\0{[", "{ ")
    .replace(/(\n *)?\]\0\}/g, (_, lineStart: string = " ") => `${lineStart}}`);
}
