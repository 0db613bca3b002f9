/** Under which any instance or module has a field. A class holds it under the plain name where it can. */
export const propertyName = (name: string): string => `$${name.replaceAll("-", "$")}`;

export const fieldName = (key: string): string => key.replace(/^\$/, "");

/** What the runtime, `await` and `JSON.stringify` look for in an object. */
const TAKEN_NAMES = ["kind", "typeName", "fields", "toText", "toEvents", "then", "toJSON"];

/** Whether a field or a method can be a property of this very name. */
export const isFreeName = (name: string): boolean =>
  /^[\p{ID_Start}_]\p{ID_Continue}*$/u.test(name) && !TAKEN_NAMES.includes(name) && !(name in Object.prototype);

/** A class gets a number after a `$` if its name is taken. People see the name alone. */
export const withoutClassNumbers = (text: string): string => text.replace(/\$\d+/g, "");

/** The type name that stands for every class of this name, whatever its number. */
export const anyClassCalled = (name: string): string => `${withoutClassNumbers(name)}$0`;

/** A record is copied whole when it changes, so a map with more keys than this gets an index instead. */
export const MAX_RECORD_KEYS = 12;

/** An object would put a key such as "1" first, and seems to have one such as "constructor" already. */
export const isRecordKey = (key: string): boolean => !/^\d/.test(key) && !(key in Object.prototype);
