/** MusicXML's dynamics: the velocity that each sets, and that of the one note which it forces. */
// prettier-ignore
export const DYNAMICS: Readonly<Record<string, { readonly level?: number; readonly forced?: number }>> = {
  pppppp: { level: 0.06 }, ppppp: { level: 0.08 }, pppp: { level: 0.12 }, ppp: { level: 0.18 }, pp: { level: 0.25 },
  p: { level: 0.4 }, mp: { level: 0.5 }, mf: { level: 0.65 }, f: { level: 0.8 }, ff: { level: 1 },
  fff: { level: 1 }, ffff: { level: 1 }, fffff: { level: 1 }, ffffff: { level: 1 }, n: { level: 0.03 },
  sf: { forced: 0.9 }, sfz: { forced: 0.9 }, fz: { forced: 0.9 }, sffz: { forced: 1 }, rf: { forced: 0.85 },
  rfz: { forced: 0.85 }, pf: { level: 0.8, forced: 0.4 }, fp: { level: 0.4, forced: 0.8 },
  sfp: { level: 0.4, forced: 0.9 }, sfzp: { level: 0.4, forced: 0.9 }, sfpp: { level: 0.25, forced: 0.9 },
};
