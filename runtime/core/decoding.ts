/** Bytes to text, for everything that people save or type: UTF-8, UTF-16 or, failing those, Windows-1252. */

// Node's decoder for this label reads Latin-1 in some releases, so the 32 bytes that differ are listed here.
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

function fromWindows1252(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => WINDOWS_1252[byte - 0x80] ?? String.fromCharCode(byte)).join("");
}

/** Without a byte order mark, UTF-16 shows in the zero halves of its first ASCII characters. */
function encodingOf([a, b, c = 1, d = 1]: Uint8Array): string {
  if ((a === 0xff && b === 0xfe) || (a !== 0 && b === 0 && c !== 0 && d <= 1)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b !== 0 && c <= 1 && d !== 0)) return "utf-16be";
  return "utf-8";
}

/** Decodes a stream chunk by chunk. A byte order mark is dropped. */
export class Decoder {
  private decoder: InstanceType<typeof TextDecoder> | undefined;
  private held: Uint8Array = new Uint8Array(0);
  private isLegacy = false;

  constructor(private readonly onLegacy: () => void) {}

  decode(chunk: Uint8Array, isLast: boolean): string {
    const bytes = this.held.length > 0 ? Uint8Array.from([...this.held, ...chunk]) : chunk;
    if (this.isLegacy) return fromWindows1252(bytes);
    const encoding = this.decoder?.encoding ?? encodingOf(bytes);
    // Holding back a cut character keeps it at hand, should the rest prove not to be UTF-8.
    const end = isLast || encoding !== "utf-8" ? bytes.length : wholeCharacters(bytes);
    this.held = bytes.slice(end);
    if (end === 0 && !this.decoder) return "";
    this.decoder ??= new TextDecoder(encoding, { fatal: encoding === "utf-8" });
    try {
      return this.decoder.decode(bytes.subarray(0, end), { stream: !isLast });
    } catch {
      this.isLegacy = true;
      this.held = new Uint8Array(0);
      this.onLegacy();
      return fromWindows1252(bytes);
    }
  }
}

function wholeCharacters(bytes: Uint8Array): number {
  for (let back = 1; back <= 3; back++) {
    const byte = bytes[bytes.length - back] ?? 0;
    if (byte < 0x80) break;
    if (byte >= 0xc0) return back < (byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2) ? bytes.length - back : bytes.length;
  }
  return bytes.length;
}

export function decodeText(bytes: Uint8Array, onLegacy: () => void): string {
  return new Decoder(onLegacy).decode(bytes, true);
}

/** One kind of line end and no byte order mark, so that places count alike however the file was saved. */
export function plainText(text: string): string {
  return text.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n");
}
