import type { Change } from "../core/plan.js";
import { encode } from "../text/encoding.js";
import { unifiedHunks } from "../text/hunks.js";
import { escapeControls, quotePath } from "../text/quoting.js";
import type { Source } from "../text/source.js";
import type { Palette } from "./palette.js";

function headerOf({ before, isNew }: Change): { first: string; names: string } {
  const { path } = before.source;
  const [from, to] = [quotePath(`a/${path}`), quotePath(`b/${path}`)];
  const end = path.includes(" ") ? "\t" : "";
  return {
    first: `diff --git ${from} ${to}\n${isNew ? "new file mode 100644\n" : ""}`,
    names: `--- ${isNew ? "/dev/null" : from + end}\n+++ ${to}${end}\n`,
  };
}

function hunksOf({ before, after }: Change): string {
  const withMark = ({ raw, encoding }: Source): string =>
    encoding === "utf-8-bom" ? `\uFEFF${raw}` : raw;
  return unifiedHunks(withMark(before.source), withMark(after.source));
}

/** The diff as text, whatever the file's encoding. */
export function textDiff(change: Change): string {
  const { first, names } = headerOf(change);
  return first + names + hunksOf(change);
}

function printable(diff: string): string {
  return escapeControls(diff.replaceAll("\r\n", "\n"));
}

/** The diff for a person to read. */
export function terminalDiff(change: Change, { bold, cyan, green, red }: Palette): string {
  const styles: Readonly<Record<string, (text: string) => string>> = {
    "@": cyan,
    "+": green,
    "-": red,
  };
  const { first, names } = headerOf(change);
  const hunks = printable(hunksOf(change)).replace(
    /^[-+@].*/gm,
    (line) => styles[line.charAt(0)]?.(line) ?? line,
  );
  return printable(first + names).replace(/^.+/gm, (line) => bold(line)) + hunks;
}

/**
 * The diff for `git apply`, in the file's own bytes. A pipe may still end at a terminal, so
 * control characters and UTF-16 go into a binary patch, with the readable diff as a comment.
 */
export async function applicablePatch(change: Change, hashAlgorithm = "sha1"): Promise<Buffer> {
  const { encoding } = change.before.source;
  const { first, names } = headerOf(change);
  const hunks = hunksOf(change);
  const shown = printable(hunks);
  if (!encoding.startsWith("utf-16") && shown === hunks.replaceAll("\r\n", "\n")) {
    const bytes = encode({ raw: hunks, encoding: encoding === "utf-8-bom" ? "utf-8" : encoding });
    return Buffer.concat([Buffer.from(first + names), bytes]);
  }
  const { binaryPatch } = await import("./binary-patch.js");
  const comment = (printable(names) + shown).replace(/[^\n]*\n/g, "# $&");
  const patch = binaryPatch(
    encode(change.before.source),
    encode(change.after.source),
    hashAlgorithm,
  );
  return Buffer.from(comment + first + patch);
}
