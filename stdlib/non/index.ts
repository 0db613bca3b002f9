/** `smnp/stdlib/non`. Built modules import these names, so none may ever go or change its meaning. */
export * from "./arrays.js";
export * from "./basics.js";
export * from "./elements.js";
export * from "./math.js";
export * from "./objects.js";
export {
  above,
  below,
  difference,
  each,
  isTruthy,
  notAbove,
  notBelow,
  note,
  notes,
  opposite,
  product,
  ratio,
  remainder,
  same,
  sum,
} from "./operators.js";
export * from "./patterns/methods.js";
export * from "./patterns/notation.js";
export * from "./strings.js";
export * from "./tracks/instruments.js";
export * from "./tracks/methods.js";
export * from "./tracks/transport.js";
