export const SHARED = "This script came with the link. Nothing runs until you press Play.";
export const BROKEN_LINK = "This link is cut off or damaged, so its script cannot be read. Ask for the whole link.";
export const CANNOT_SAVE = "This browser does not let the page keep drafts, so a reload will lose your changes.";
export const NO_SCORE_YET = "Press Play to see the score.";
export const NO_ENGRAVER = "The score needs verovio.js, which could not be loaded from beside this page.";
export const UPDATING = "Updating…";
export const UPDATED = "Updated";
export const NOT_UPDATED = "Not updated";

export const tooLong = (length: number, limit: number): string =>
  `This script is too long to share: it packs into ${length} characters, and a link takes ${limit}.`;

export const linkMade = (isCopied: boolean, isOnDisk: boolean): string =>
  `The address now holds the script${isCopied ? ", and has been copied" : ""}.` +
  (isOnDisk ? " This playground is on your disk, so the link works only here." : "");

export const discarding = (name: string): string => `Discard your changes to ${name}?`;

export const NOTHING_YET = "Press Play, and the notes appear here as they sound.";
