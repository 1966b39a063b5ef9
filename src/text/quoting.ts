// Text that must stay text in a shell, in git and on a terminal.

/** One word for a POSIX shell. */
export function shellWord(text: string): string {
  return /^[\w./@:+,-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** A path as git writes and reads it in a patch or a list of lines. */
export function quotePath(path: string): string {
  const escaped = path.replace(/["\\\p{Cc}\u202A-\u202E\u2066-\u2069]/gu, (character) =>
    '"\\'.includes(character)
      ? `\\${character}`
      : [...Buffer.from(character)]
          .map((byte) => `\\${byte.toString(8).padStart(3, "0")}`)
          .join(""),
  );
  return escaped === path ? path : `"${escaped}"`;
}

/** Every control character but the tab and the line feed, and those that reverse text. */
const CONTROL = /[^\P{Cc}\t\n]|[\u202A-\u202E\u2066-\u2069]/gu;

/** Writes control characters as `\u001b` and the like. */
export function escapeControls(text: string): string {
  return text.replace(
    CONTROL,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** The same for text that must stay on its line, such as a path. */
export function escapeLine(text: string): string {
  return escapeControls(text).replaceAll("\n", "\\n");
}

const C_ESCAPES: Readonly<Record<string, number>> = {
  a: 7,
  b: 8,
  t: 9,
  n: 10,
  v: 11,
  f: 12,
  r: 13,
};

/** Reads a path that git may have quoted. */
export function unquotePath(quoted: string): string {
  if (!quoted.startsWith('"')) return quoted;
  const bytes = Buffer.from(quoted.slice(1, -1))
    .toString("latin1")
    .replace(/\\(?:([0-7]{3})|(.))/g, (_escape, octal: string | undefined, letter: string) =>
      String.fromCharCode(octal ? parseInt(octal, 8) : (C_ESCAPES[letter] ?? letter.charCodeAt(0))),
    );
  return Buffer.from(bytes, "latin1").toString();
}

/** For a regular expression without the `u` flag. */
export function escapePattern(text: string): string {
  return text.replace(/\W/g, "\\$&");
}
