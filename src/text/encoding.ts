import { isUtf8 } from "node:buffer";

/** `unknown` is another code page, or a mix of encodings: it is carried through, never read. */
export type Encoding = "utf-8" | "utf-8-bom" | "utf-16le" | "utf-16be" | "windows-1252" | "unknown";

export interface Decoded {
  readonly raw: string;
  readonly encoding: Encoding;
}

/** Says of a file why its encoding is `unknown`. */
export const IN_UNKNOWN_ENCODING =
  "mixes UTF-8 with another encoding, or is in a code page other than Windows-1252";

const MARK = "\uFEFF";

// Bytes 0x80-0x9F, where Windows-1252 departs from Latin-1. Node's TextDecoder gets these wrong
// in some releases, and nothing in Node encodes them.
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
/** Less those that also spell an accent and closing signs, as `Å»` and `à…”` do. */
const UTF8_SEQUENCE =
  /[\xC2\xC3][\x80-\xBF]|[\xC4\xC5](?![\x92\x94\xA0\xBB])[\x80-\xBF]|[\xE2-\xEF](?![\x85\x92\x94\xA0\xBB]{2})[\x80-\xBF]{2}|\xF0[\x80-\xBF]{3}/;
/** Bytes that Windows-1252 lacks, or two kana. */
const SHIFT_JIS = /[\x81\x8D\x8F\x90\x9D]|[\x82\x83].[\x82\x83]/;
/** Four high bytes in a row, and no ASCII letter beside them. */
const HIGH_WORD = /(?<![a-z\xA1-\xFF])[\xA1-\xFF]{4,}(?![a-z\xA1-\xFF])/gi;
/** In such a word: a sign beside a letter, a rare letter, many signs, or a capital to start it. */
const FOREIGN = /[¢-ª¬-º¼-¾][À-ÿ]|[À-ÿ][¢-ª¬-º¼-¾]|[ÐÝÞðýþÿ]|([¡-¿])(?!\1)[¡-¿]{5}|^[À-Ü][à-ü]+$/;

export function hasUtf16Mark(bytes: Buffer): boolean {
  return (bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] === 0xfe && bytes[1] === 0xff);
}

/** Decodes so that `encode` gives the same bytes back. Binary data gives undefined. */
export function decode(bytes: Buffer): Decoded | undefined {
  if (hasUtf16Mark(bytes)) return decodeUtf16(bytes);
  if (bytes.includes(0)) return undefined;
  if (isUtf8(bytes)) {
    const raw = bytes.toString("utf8");
    return raw.startsWith(MARK)
      ? { raw: raw.slice(1), encoding: "utf-8-bom" }
      : { raw, encoding: "utf-8" };
  }
  const latin1 = bytes.toString("latin1");
  if (!isWestern(latin1)) return { raw: latin1, encoding: "unknown" };
  const raw = latin1.replace(/[\x80-\x9F]/g, (byte) =>
    WINDOWS_1252.charAt(byte.charCodeAt(0) - 0x80),
  );
  return { raw, encoding: "windows-1252" };
}

/**
 * Nothing marks a code page, so this goes by how the bytes stand. Other scripts spell whole words
 * in high bytes, which Western text does only to show off its accents.
 */
function isWestern(latin1: string): boolean {
  if (UTF8_SEQUENCE.test(latin1) || SHIFT_JIS.test(latin1)) return false;
  return !latin1.match(HIGH_WORD)?.some((word) => FOREIGN.test(word));
}

function decodeUtf16(bytes: Buffer): Decoded | undefined {
  if (bytes.length % 2 !== 0) return undefined;
  const littleEndian = bytes[0] === 0xff;
  const raw = (littleEndian ? bytes : Buffer.from(bytes).swap16()).toString("utf16le", 2);
  if (raw.includes("\0")) return undefined;
  return { raw, encoding: littleEndian ? "utf-16le" : "utf-16be" };
}

export function encode({ raw, encoding }: Decoded): Buffer {
  switch (encoding) {
    case "utf-8":
      return Buffer.from(raw);
    case "utf-8-bom":
      return Buffer.from(MARK + raw);
    case "utf-16le":
      return Buffer.from(MARK + raw, "utf16le");
    case "utf-16be":
      return Buffer.from(MARK + raw, "utf16le").swap16();
    case "unknown":
      return Buffer.from(raw, "latin1");
    case "windows-1252":
      return Buffer.from(
        raw.replace(/[^\0-\xFF]/g, (character) =>
          String.fromCharCode(0x80 + WINDOWS_1252.indexOf(character)),
        ),
        "latin1",
      );
  }
}

/** Whether a text takes more than so many bytes. */
export function isLarger(text: Decoded, limit: number): boolean {
  return (text.raw.length + 1) * 3 > limit && encode(text).length > limit;
}

const UNWRITABLE: Partial<Record<Encoding, RegExp>> = {
  "windows-1252": new RegExp(`[\\x80-\\x9F]|[^\\x01-\\xFF${WINDOWS_1252}]`, "u"),
  unknown: /[\0\x80-\u{10FFFF}]/u,
};

/** The first character of `text` that would not be read back from a file in this encoding. */
export function firstUnwritable(text: string, encoding: Encoding): string | undefined {
  return (UNWRITABLE[encoding] ?? /[\0\p{Surrogate}]/u).exec(text)?.[0];
}
