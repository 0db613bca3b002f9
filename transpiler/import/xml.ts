/** From a MusicXML file's bytes to its tree. Nothing is fetched, and nothing may grow beyond the limits. */
import { parseXml, XmlElement, XmlError } from "@rgrove/parse-xml";
import { unzipSync } from "fflate";
import { decodeText } from "../../runtime/core/decoding.js";
import { MAX_IMPORTED_BYTES, MAX_XML_LEVELS } from "../../runtime/core/limits.js";
import * as problems from "./messages.js";
import { refuse } from "./messages.js";

export type { XmlElement };

/** Those at a path such as "notations/slur", where a star is any name. */
export function all(parent: XmlElement | undefined, path: string): XmlElement[] {
  let found = parent ? [parent] : [];
  for (const step of path.split("/")) {
    const fits = (child: unknown): child is XmlElement =>
      child instanceof XmlElement && (step === "*" || child.name === step);
    found = found.flatMap(({ children }) => children.filter(fits));
  }
  return found;
}

export const first = (parent: XmlElement | undefined, path: string): XmlElement | undefined => all(parent, path)[0];

export const textAt = (parent: XmlElement | undefined, path: string): string =>
  all(parent, path)
    .map(({ text }) => text)
    .join("")
    .replace(/\s+/g, " ")
    .trim();

export const numberAt = (parent: XmlElement | undefined, path: string): number =>
  Number(first(parent, path)?.text) || 0;

function textOf(bytes: Uint8Array): string {
  const [, label = "utf"] =
    /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(String.fromCharCode(...bytes.subarray(0, 200))) ?? [];
  try {
    if (!/^(utf|iso-8859-1$|windows-1252|us-ascii)/i.test(label)) return new TextDecoder(label).decode(bytes);
  } catch {
    // A name that nobody knows says nothing.
  }
  return decodeText(bytes, () => undefined);
}

/** An entry is unpacked into as many bytes as it says that it has, so that is all that needs a limit. */
function unpacked(zip: Uint8Array, isWanted: (name: string) => boolean): Uint8Array | undefined {
  let hasFound = false;
  const filter = ({ name, originalSize }: { name: string; originalSize: number }): boolean => {
    if (hasFound || !isWanted(name)) return false;
    if (originalSize > MAX_IMPORTED_BYTES)
      refuse(problems.tooLarge("score", MAX_IMPORTED_BYTES, "bytes when it is unpacked"));
    return (hasFound = true);
  };
  try {
    return Object.values(unzipSync(zip, { filter }))[0];
  } catch (error) {
    if (error instanceof problems.Refusal) throw error;
    return refuse(problems.damaged("MusicXML", "its archive cannot be unpacked"));
  }
}

function scoreIn(zip: Uint8Array): Uint8Array {
  const container = unpacked(zip, (name) => name === "META-INF/container.xml");
  const path = container && first(treeOf(container), "rootfiles/rootfile")?.attributes["full-path"];
  const score =
    unpacked(zip, (name) => name === path) ?? unpacked(zip, (name) => /^(?!META-INF).*\.(music)?xml$/i.test(name));
  return score ?? refuse(problems.damaged("MusicXML", "its archive holds no score"));
}

const lineAt = (text: string, index: number): number => text.slice(0, index).split("\n").length;

function treeOf(bytes: Uint8Array): XmlElement {
  // Older programs write control characters, which XML forbids.
  const text = textOf(bytes)
    .replace(/[^\P{Cc}\s]|[\v\f]/gu, "")
    .trimStart();
  if (text.includes("<!ENTITY")) refuse(problems.declaresEntities(), lineAt(text, text.indexOf("<!ENTITY")));
  let depth = 0;
  for (const { 0: tag, index } of text.matchAll(/<\/|\/>|<[^!?]/g)) {
    depth += tag.includes("/") ? -1 : 1;
    if (depth > MAX_XML_LEVELS) refuse(problems.tooLarge("file", MAX_XML_LEVELS, "levels of XML"), lineAt(text, index));
  }
  try {
    return parseXml(text).root as XmlElement;
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    const reason = error.message.replace(/ \(line[^]*/, "").replace(/^./, (letter) => letter.toLowerCase());
    return refuse(problems.damaged("XML", reason), error.line);
  }
}

export const readXml = (bytes: Uint8Array): XmlElement =>
  treeOf(bytes[0] === 0x50 && bytes[1] === 0x4b ? scoreIn(bytes) : bytes);
