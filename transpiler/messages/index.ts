export * from "../../runtime/core/messages/index.js";
export * from "./lints.js";
export * from "./names.js";
export * from "./non.js";
export * from "./syntax.js";
