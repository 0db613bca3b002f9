/** The formats that are refused by name. */
import { type Foreign, tagAt } from "./container.js";

const SIGNATURES: readonly (readonly [start: RegExp, name: string])[] = [
  [/^....(ftyp|moov|mdat|wide)/s, "MP4 (M4A, with AAC or ALAC)"],
  [/^(\xff[\xf0\xf1\xf8\xf9]|ADIF|V[\xe0-\xff])/, "AAC"],
  [/^.E\xdf\xa3/s, "Matroska or WebM"],
  [/^0&\xb2u/, "WMA (ASF)"],
  [/^caff/, "CAF (Core Audio)"],
  [/^(\.snd|dns\.)/, "Sun AU"],
  [/^wvpk/, "WavPack"],
  [/^MAC /, "APE (Monkey's Audio)"],
  [/^TTA1/, "TTA (True Audio)"],
  [/^(MPCK|MP\+)/, "Musepack"],
  [/^#!AMR/, "AMR"],
  [/^\vw/, "AC-3"],
  [/^\x7f\xfe\x80/, "DTS"],
  [/^(DSD |FRM8)/, "DSD"],
  [/^FLV/, "FLV"],
  [/^\.(RMF|ra\xfd)/, "RealAudio"],
  [/^RIFF....AVI /s, "AVI"],
  [/^FORM....(8SVX|16SV)/s, "Amiga 8SVX"],
  [/^FORM....MAUD/s, "Amiga MAUD"],
  [/^Creative Voice/, "Creative VOC"],
  [/^NIST_1A/, "NIST SPHERE"],
  [/^(d\xa3.\0|\0.\xa3d)/s, "IRCAM"],
  [/^2BIT/, "AVR"],
  [/^( paf|fap )/, "PARIS (PAF)"],
  [/^SOUND SAMPLE DATA/, "SampleVision (SMP)"],
  [/^(\.SoX|XoS\.)/, "SoX"],
  [/^(Extended Module|IMPM)/, "tracker module"],
  [/^\0\0.\xba/s, "MPEG video"],
  [/^G@.{186}G/s, "MPEG transport stream"],
];

export function foreignBySignature(bytes: Uint8Array): Foreign | undefined {
  const start = tagAt(bytes, 0, 192);
  const name = SIGNATURES.find(([signature]) => signature.test(start))?.[1];
  return name === undefined ? undefined : { foreign: name };
}
