/** `smnp/stdlib/hearing`: a library of its own, so that only its users load the detector. Built modules import these names. */
export { listen, listenFor } from "./listen.js";
export { listenForPhrase, transcribe } from "./phrases.js";
