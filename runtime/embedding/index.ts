/** `smnp/audio`. */
export type { HeardNote } from "../score/heard.js";
export { audio, type Audio } from "./audio.js";
export { capture, type CaptureOptions } from "./capture.js";
export type { Clip, ClipOptions, Playback } from "./clip.js";
