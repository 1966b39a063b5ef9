/** The text of the line that holds `offset`, up to that offset. */
export function lineBefore(text: string, offset: number): string {
  return text.slice(offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1, offset);
}

/** The rest of the line that holds `offset`. */
export function lineAfter(text: string, offset: number): string {
  const end = text.indexOf("\n", offset);
  return text.slice(offset, end < 0 ? undefined : end);
}

export function isBlank(text: string): boolean {
  return text.trim() === "";
}

export function indentationOf(line: string): string {
  return line.slice(0, line.length - line.trimStart().length);
}

/** Drops leading blank lines and trailing white space; the first line keeps its indentation. */
export function trimEdges(text: string): string {
  const leading = indentationOf(text);
  return text.slice(leading.lastIndexOf("\n") + 1).trimEnd();
}

/** Removes the indentation that all lines with text share. */
export function dedent(text: string): string {
  const lines = text.split("\n");
  let shared: string | undefined;
  for (const line of lines) {
    if (isBlank(line)) continue;
    shared ??= indentationOf(line);
    let length = 0;
    while (length < shared.length && shared[length] === line[length]) length++;
    shared = shared.slice(0, length);
  }
  return lines.map((line) => line.slice(shared?.length ?? 0)).join("\n");
}

export function withoutWhiteSpace(text: string): string {
  return text.replace(/\s+/g, "");
}
