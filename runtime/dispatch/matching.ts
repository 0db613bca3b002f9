import { anyClassCalled, withoutClassNumbers } from "../core/fields.js";
import { isAny, type TypePattern, possibleKinds, type ShapePattern } from "../core/signatures/type-pattern.js";
import * as problems from "../errors/messages.js";
import { fail } from "../errors/script-error.js";
import { Dict } from "../values/collections/dict.js";
import { List } from "../values/collections/list.js";
import { describeType } from "../values/describe.js";
import { type Boxed, kindOf, type Value } from "../values/value.js";

export function matches(value: Value, pattern: TypePattern): boolean {
  const kind = kindOf(value);
  if (pattern.kinds & kind) return true;
  const { shapes } = pattern;
  for (let index = 0; index < shapes.length; index++) {
    const shape = shapes[index] as ShapePattern;
    if (shape.kind === kind && hasShape(value as Boxed, shape)) return true;
  }
  return false;
}

function hasShape(value: Boxed, shape: ShapePattern): boolean {
  if (value instanceof List) return allMatch(value as List, shape.items);
  if (value instanceof Dict) return allMatch(value.keys, shape.keys) && allMatch(value.values, shape.items);
  const { typeName = "" } = value;
  return (
    typeName === shape.typeName ||
    (shape.typeName?.endsWith("$0") === true && anyClassCalled(typeName) === shape.typeName)
  );
}

function allMatch(items: List, pattern: TypePattern): boolean {
  return isAny(pattern) || (items.itemKinds & ~pattern.kinds) === 0 || allHaveShapes(items, pattern);
}

/** The last nested pattern that a long list was found to match. */
const proven = new WeakMap<List, TypePattern>();

function allHaveShapes(items: List, pattern: TypePattern): boolean {
  if (items.itemKinds & ~possibleKinds(pattern)) return false;
  const isLong = items.size > 16;
  if (isLong && proven.get(items) === pattern) return true;
  for (const item of items) if (!matches(item, pattern)) return false;
  if (isLong) proven.set(items, pattern);
  return true;
}

/** The value, which an annotation says must match. */
export function checked(value: Value, pattern: TypePattern, subject: string): Value {
  return matches(value, pattern)
    ? value
    : fail(problems.wrongType(subject, withoutClassNumbers(pattern.text), describeType(value)));
}
