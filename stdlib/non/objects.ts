/** What classes, modules and references compile to. */
import { propertyName } from "../../runtime/core/fields.js";
import { pattern } from "../../runtime/core/signatures/signature.js";
import type { Func } from "../../runtime/dispatch/function.js";
import { checked } from "../../runtime/dispatch/matching.js";
import { fail } from "../../runtime/errors/script-error.js";
import { perRun } from "../../runtime/run/run.js";
import { describeType } from "../../runtime/values/describe.js";
import { noteAllocation } from "../../runtime/values/memory.js";
import { type Boxed, NUL, type Reference, reference, type Value } from "../../runtime/values/value.js";
import { helper } from "../declare.js";
import { bareClass, Instance } from "./instances.js";
import * as problems from "./messages.js";
import { AnyInstance, Class, Module } from "./values.js";

export const instance = helper(
  "instance(typeName: String, toText = NUL, query = NUL) -> <>",
  (typeName: string, toText: Value = NUL, query: Value = NUL) => {
    noteAllocation(8);
    return new (bareClass(typeName))(typeName, toText, query);
  },
  { gives: "named-object" },
);

export const asClass = helper("asClass(constructor) -> Class", (constructor: Func) => new Class(constructor.overloads));

export const hasField = helper(
  "hasField(object, name: String) -> Boolean",
  (object: Value, name: string) =>
    Object.hasOwn(object as object, propertyName(name)) || (object instanceof Instance && Object.hasOwn(object, name)),
);

export const noField = helper("noField(object, name: String) -> void", (object: Value, name: string) =>
  fail(problems.noMember(name, describeType(object), [])),
);

export const unsupportedMember = helper(
  "unsupportedMember(object, name: String) -> void",
  (object: Value, name: string) =>
    fail(
      object instanceof AnyInstance ? problems.noMember(name, describeType(object), []) : problems.unsupported(name),
    ),
);

export const ownReceiver = helper(
  "ownReceiver(object, name: String) -> <>",
  (object: Value, name: string) => (object instanceof AnyInstance ? object : fail(problems.unsupported(name))),
  { gives: "first" },
);

/** Checks the value if the object is of the class that annotates this field. */
export const fieldValue = helper(
  "fieldValue(value, object, owner: String, name: String, annotation: String) -> <>",
  (value: Value, object: Boxed, owner: string, name: string, annotation: string) =>
    object.typeName === owner ? checked(value, pattern(annotation), `\`${name}\``) : value,
  { gives: "first" },
);

/** At a prompt, code may set a field of a class that came after it. So an instance's maker notes the annotations. */
const fieldAnnotations = perRun(() => new Map<string, string>());

export const noteAnnotation = helper(
  "noteAnnotation(owner: String, name: String, annotation: String)",
  (owner: string, name: string, annotation: string) => void fieldAnnotations().set(`${owner}.${name}`, annotation),
);

export const notedFieldValue = helper(
  "notedFieldValue(value, object, name: String) -> <>",
  (value: Value, object: Boxed, name: string) =>
    checked(value, pattern(fieldAnnotations().get(`${object.typeName}.${name}`) ?? "Any"), `\`${name}\``),
  { gives: "first" },
);

export const annotated = helper(
  "annotated(value, annotation: String, subject: String) -> <>",
  (value: Value, annotation: string, subject: string) => checked(value, pattern(annotation), subject),
  { gives: "first" },
);

/** The default of a parameter that is passed by reference: a variable that nobody else has. */
export const ownVariable = helper("ownVariable(value) -> Reference", (value: Value) =>
  reference(
    () => value,
    (next) => (value = next),
  ),
);

export const referent = helper("referent(reference) -> <>", (reference: Reference) => reference.get());

export const setReferent = helper(
  "setReferent(reference, value) -> Nul",
  (reference: Reference, value: Value) => {
    reference.set(value);
    return NUL;
  },
  { writes: true },
);

export const isInstance = helper(
  "isInstance(value) -> Boolean",
  (value: Value) => value instanceof AnyInstance || value instanceof Module,
  { peeks: true },
);

const modules = perRun(() => new Map<string, Module>());

/** `exports` are names, each followed by its reference. */
export const module = helper(
  "module(name: String, file: String, ...exports) -> Module",
  (name: string, file: string, exports: Value[]) => {
    const made = modules().get(file) ?? new Module(name);
    modules().set(file, made);
    for (let index = 0; index < exports.length; index += 2) {
      const key = exports[index] as string;
      const { get } = exports[index + 1] as Reference;
      Object.defineProperty(made, propertyName(key), {
        get,
        set: () => fail(problems.assignsExport(key)),
        configurable: true,
      });
    }
    return made;
  },
);
