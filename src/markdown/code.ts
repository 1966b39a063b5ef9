function longestRun(text: string, pattern: RegExp): number {
  let longest = 0;
  for (const [run] of text.matchAll(pattern)) longest = Math.max(longest, run.length);
  return longest;
}

/** A fenced code block that nothing in `code` or `language` can end early. */
export function fenced(code: string, language = ""): string {
  const fence = "`".repeat(Math.max(3, longestRun(code, /`{3,}/g) + 1));
  return `${fence}${language.replace(/[`\n]/g, "")}\n${code}\n${fence}`;
}

/** A code span that nothing in `code` can end early. */
export function codeSpan(code: string): string {
  const ticks = "`".repeat(longestRun(code, /`+/g) + 1);
  const gap = code.startsWith("`") || code.endsWith("`") ? " " : "";
  return ticks + gap + code + gap + ticks;
}
