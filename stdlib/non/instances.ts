/**
 * A script's class is a JavaScript class that extends `Instance`. Modules of earlier releases, and a prompt, make bare
 * objects instead and hold each field as `$name`. Either sort of code may meet the other's instances.
 */
import { fieldName, isFreeName, propertyName, withoutClassNumbers } from "../../runtime/core/fields.js";
import { getOrInsert } from "../../runtime/core/maps.js";
import { noMember } from "../../runtime/core/messages/calls.js";
import { type Code, type Func, waits } from "../../runtime/dispatch/function.js";
import { fail } from "../../runtime/errors/script-error.js";
import { shared } from "../../runtime/values/collections/sharing.js";
import { describeType } from "../../runtime/values/describe.js";
import { noteAllocation } from "../../runtime/values/memory.js";
import type { Boxed, Value } from "../../runtime/values/value.js";
import { AnyInstance, Module } from "./values.js";

type Fields = Record<string, Value | undefined>;

export class Instance extends AnyInstance {
  constructor() {
    super();
    noteAllocation(8);
  }

  /** `keys` are the properties that hold the fields. The functions are `__str__` and `query`. */
  static describe(typeName: string, keys: readonly string[], toText?: Func, toEvents?: Func): void {
    const { prototype } = this;
    const bare = bareClass(typeName).prototype;
    const methods: PropertyDescriptorMap = Object.getOwnPropertyDescriptors(prototype);
    Reflect.deleteProperty(methods, "constructor");
    Object.defineProperties(bare, methods);
    Object.assign(prototype, { typeName, toText, toEvents });
    for (const key of keys) {
      const name = fieldName(key);
      if (!isFreeName(name) || Object.hasOwn(methods, name)) continue;
      alias(prototype, key === name ? propertyName(name) : name, key);
      alias(bare, name, propertyName(name));
    }
    const namesakes = getOrInsert(membersByClass, typeName, () => new Map<Instance, string[]>());
    const members = [...Object.keys(methods), ...keys];
    for (const [other, theirs] of namesakes) {
      refuseMissing(prototype, members, theirs);
      refuseMissing(other, theirs, members);
    }
    namesakes.set(prototype, members);
  }

  /** An instance without fields, for a `new` that cannot be a constructor: one that waits, say. */
  static blank(): Instance {
    return Reflect.construct(Instance, [], this);
  }
}

/** By type name, and then by prototype. */
const membersByClass = new Map<string, Map<Instance, string[]>>();

/** Code takes an instance of another module's class for one of its own class of that name, and so expects its members. */
function refuseMissing(prototype: Instance, own: readonly string[], expected: readonly string[]): void {
  for (const key of expected) {
    // The library asks for a field by its `$` name, to learn whether there is one.
    if (key in prototype || own.includes(key) || key.startsWith("$")) continue;
    const refuse = (): never => fail(noMember(key.replace(/\$$/, ""), describeType(prototype), []));
    Object.defineProperty(prototype, key, { get: refuse, set: refuse });
  }
}

function alias(prototype: object, name: string, key: string): void {
  Object.defineProperty(prototype, name, {
    get(this: Fields) {
      return shared(this[key]);
    },
    set(this: Fields, value: Value) {
      this[key] = value;
    },
    configurable: true,
  });
}

class BareInstance extends AnyInstance {
  constructor(
    override readonly typeName: string,
    override readonly toText: Value,
    override readonly toEvents: Value,
  ) {
    super();
  }
}

const bareClasses = new Map<string, typeof BareInstance>();
const newBareClass = (): typeof BareInstance => class extends BareInstance {};

/** There is one for each type name, so that a class of that name can lend it its members. */
export const bareClass = (typeName: string): typeof BareInstance => getOrInsert(bareClasses, typeName, newBareClass);

const NO_FIELDS: Fields = {};

const PREFIXING: ProxyHandler<Fields> = {
  get: (owner, name: string) => owner[propertyName(name)],
  set: (owner, name: string, value) => Reflect.set(owner, propertyName(name), value),
};

/** Where to look for a field of a value that may be anything: a list's `size` is none. */
export const fieldsOf = (value: Value): object => (value instanceof Instance ? value : otherFields(value));

const otherFields = (value: object | Value): Fields =>
  value instanceof AnyInstance || value instanceof Module ? new Proxy(value as object as Fields, PREFIXING) : NO_FIELDS;

/** The receiver of a method that only this class has. Any other value fails at the call, once the arguments are worked out. */
export const instanceOf = (Owner: typeof Instance, value: Value): object =>
  value instanceof Owner ? value : otherReceiver(Owner.prototype.typeName, value);

function otherReceiver(typeName: string, value: Value): object {
  if ((value as Boxed).typeName === typeName) return value as Boxed;
  const refuse = (key: string): never =>
    fail(noMember(key.replace(/\$$/, ""), describeType(value), [withoutClassNumbers(typeName)]));
  return new Proxy({}, { get: (_, key: string) => () => refuse(key) });
}

/** A method as a function that takes its receiver first. */
export function unbound(method: Code): Code {
  const call = (self: Instance, ...args: never[]): unknown => method.apply(self, args);
  return waits(method) ? async (self: Instance, ...args: never[]): Promise<unknown> => await call(self, ...args) : call;
}

/** A class as a function that makes an instance. */
export function maker(Made: new (...args: never[]) => Instance): Code {
  return (...args) => new Made(...args);
}
