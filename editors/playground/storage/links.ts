/** A script in the address, after the `#`, which a browser sends to no server. */
import { extensionOf, type Script } from "../tasks.js";

/** Mail and chat programs cut longer links. It also bounds what a link can unpack to. */
export const LONGEST_FRAGMENT = 8000;

const piped = (bytes: BlobPart, stream: GenericTransformStream): Response =>
  new Response(new Blob([bytes]).stream().pipeThrough(stream));

export async function fragmentOf({ name, text }: Script): Promise<string> {
  const bytes = new Uint8Array(await piped(text, new CompressionStream("deflate")).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `#${extensionOf(name)}=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** Undefined if it is cut off or damaged, which the packing's checksum shows. */
export async function scriptIn(fragment: string): Promise<Script | undefined> {
  // Mail programs escape the `=`, wrap long lines, and take the punctuation after a link for a part of it.
  const [link, extension, packed] = /^#(mus|non)(?:=|%3D)([\w-]+)/i.exec(fragment.replace(/%(20|0A|0D)/gi, "")) ?? [];
  if (!link || !packed || link.length > LONGEST_FRAGMENT) return undefined;
  try {
    const bytes = Uint8Array.from(atob(packed.replaceAll("-", "+").replaceAll("_", "/")), (byte) => byte.charCodeAt(0));
    return { name: `shared.${extension}`, text: await piped(bytes, new DecompressionStream("deflate")).text() };
  } catch {
    return undefined;
  }
}
