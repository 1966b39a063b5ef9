import { createHash } from "node:crypto";
import { deflateSync } from "node:zlib";

const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
const BASE85 = `0123456789${LETTERS}!#$%&()*+-;<=>?@^_\`{|}~`;

/** What follows the `diff --git` line in git's format for binary changes. */
export function binaryPatch(before: Buffer, after: Buffer, hashAlgorithm: string): string {
  const oid = (bytes: Buffer): string =>
    createHash(hashAlgorithm).update(`blob ${bytes.length}\0`).update(bytes).digest("hex");
  const packed = deflateSync(after);
  let lines = "";
  for (let start = 0; start < packed.length; start += LETTERS.length) {
    const bytes = packed.subarray(start, start + LETTERS.length);
    lines += `${LETTERS.charAt(bytes.length - 1)}${toBase85(bytes)}\n`;
  }
  return `index ${oid(before)}..${oid(after)}\nGIT binary patch\nliteral ${after.length}\n${lines}\n`;
}

function toBase85(bytes: Buffer): string {
  const padded = Buffer.concat([bytes], Math.ceil(bytes.length / 4) * 4);
  let text = "";
  for (let start = 0; start < padded.length; start += 4) {
    const word = padded.readUInt32BE(start);
    for (let place = 4; place >= 0; place--)
      text += BASE85.charAt(Math.floor(word / 85 ** place) % 85);
  }
  return text;
}
