/** `smnp/runtime`. Built modules import these names, so none may ever go or change its meaning. */

// For JavaScript programs.
export { ScriptError, ScriptExit } from "./errors/script-error.js";
export { fromJS, toJS } from "./modules/interop.js";
export { Dict } from "./values/collections/dict.js";
export { List } from "./values/collections/list.js";
export { Note } from "./values/note.js";
export type { Value } from "./values/value.js";

// For generated code.
export { asFunction, callable, dispatch, spread, withoutWaiting } from "./dispatch/dispatcher.js";
export { func, functionOr, gather, isFunction, lambda, signed } from "./dispatch/function.js";
export { checked, matches } from "./dispatch/matching.js";
export { asList, asMap, asNote, asNumber, asString } from "./dispatch/receivers.js";
export { awaitable, resumable } from "./dispatch/resuming.js";
export { pattern } from "./core/signatures/signature.js";
export { enterCall, enterProgram, leaveCall, leaveScopes, record, resumeProgram } from "./modules/inspection.js";
export { exported } from "./modules/interop.js";
export { limited } from "./values/strings.js";
export { add, multiply, negate, operand, subtract } from "./operators/arithmetic.js";
export { atLeast, atMost, greater, isTrue, less } from "./operators/comparison.js";
export { repeater, testRounds } from "./operators/loops.js";
export {
  ascend,
  begin,
  checkpoint,
  descend,
  embed,
  expectRecursion,
  located,
  raise,
  throwError,
  tracer,
  unset,
  valueOf,
} from "./modules/program.js";
export { isMap } from "./values/collections/dict.js";
export { map, shape } from "./values/collections/record.js";
export { equal, identical } from "./operators/comparison.js";
export { intAdd, intMultiply, intQuotient, intSubtract } from "./values/numbers/integer.js";
export { append, collect, isList, list, pushTo } from "./values/collections/list.js";
export { floats } from "./values/collections/packed.js";
export { tie, together } from "./operators/chords.js";
export { isNote } from "./values/note.js";
export {
  bareOrUnset,
  float,
  isBool,
  isFloat,
  isInteger,
  isNumber,
  isString,
  NOTHING,
  NUL,
  toNumber,
  type,
} from "./values/value.js";
export { reference } from "./values/value.js";
export { grow, shared } from "./values/collections/sharing.js";
