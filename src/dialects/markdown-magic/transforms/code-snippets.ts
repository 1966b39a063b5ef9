// The options of CODE that cut parts out of a file.
import { Problem } from "../../../core/diagnostic.js";
import type { Table } from "../../../formats/data/values.js";
import { findPlainComments } from "../../../formats/markdown/comments.js";
import { followRename, type Parts } from "../../../generators/renamed-parts.js";
import { indentationOf, isBlank } from "../../../text/lines.js";
import { splice } from "../../../text/source.js";
import type { Call } from "../call.js";
import { textOption } from "../options.js";

const SCRIPT_LANGUAGES = new Set(["js", "ts", "javascript", "typescript"]);

export function cutSnippet(text: string, src: string, language: string, options: Table): string {
  const [section, id] = [textOption(options, "section"), textOption(options, "id")];
  let lines = text.split("\n");
  if (section !== undefined) lines = betweenComments(lines, section, src);
  if (id !== undefined) lines = betweenMarkers(lines, id, src);
  if (SCRIPT_LANGUAGES.has(language)) {
    if (options.trimSingleLineComments) lines = lines.map((line) => line.split("//", 1).join());
    if (options.trimDeadCode) lines = withoutCommentRuns(lines);
  }
  const snippet = lines.join("\n");
  return language === "html" && options.trimDeadCode ? withoutLongComments(snippet) : snippet;
}

/** For each option that names a snippet: the lines that may start one, and how it is cut out. */
const NAMED_SNIPPETS = {
  section: { start: /^\/\/ (.*\S)[ \t]*$/gm, cut: betweenComments },
  id: { start: /CODE_SECTION:(\S+):START/g, cut: betweenMarkers },
};

export function followSnippets({ context, options }: Call, path: string, text: string): void {
  for (const [option, { start, cut }] of Object.entries(NAMED_SNIPPETS)) {
    const name = textOption(options, option);
    if (name === undefined) continue;
    const partsOf = (file: { text: string }): Parts => {
      const lines = file.text.split("\n");
      const parts = new Map<string, string>();
      for (const [, one = ""] of file.text.matchAll(start)) {
        try {
          parts.set(one, cut(lines, one, path).join("\n"));
        } catch {
          // The line starts no snippet.
        }
      }
      return parts;
    };
    followRename(context, { path, text, name, written: name, partsOf });
  }
}

function betweenComments(lines: readonly string[], name: string, src: string): string[] {
  const marker = `// ${name}`;
  const found = lines.flatMap((line, index) => (line.trimEnd() === marker ? [index] : []));
  const [start = 0, end] = found;
  if (found.length === 2) return lines.slice(start + 1, end);
  throw new Problem({
    code: "missing-region",
    message: `${src} has ${found.length} of the two lines \`${marker}\` that mark a section`,
    remedy: "Put one before the section and one after it, neither indented.",
  });
}

function betweenMarkers(lines: readonly string[], id: string, src: string): string[] {
  const [opener, closer] = [`CODE_SECTION:${id}:START`, `CODE_SECTION:${id}:END`];
  const start = lines.findIndex((line) => line.includes(opener));
  const end = lines.findIndex((line, index) => index > start && line.includes(closer));
  if (start < 0 || end < 0) {
    throw new Problem({
      code: "missing-region",
      message: `${src} has no line with ${start < 0 ? opener : closer}`,
      remedy: `Put \`${opener}\` and \`${closer}\` in comments round the lines.`,
    });
  }
  const inside = lines.slice(start + 1, end);
  const { length } = indentationOf(inside.find((line) => !isBlank(line)) ?? "");
  return inside.map((line) =>
    line
      .slice(Math.min(length, indentationOf(line).length))
      .replace(/^\/\/ CODE_SECTION:INCLUDE /, ""),
  );
}

/** Two or more comment lines in a row are dead code. The first line is taken for a caption. */
function withoutCommentRuns(lines: readonly string[]): string[] {
  const isComment = (index: number): boolean => index > 0 && /^\s*\/\//.test(lines[index] ?? "");
  const kept: string[] = [];
  for (const [index, line] of lines.entries()) {
    const isDead = isComment(index) && (isComment(index - 1) || isComment(index + 1));
    if (!isDead) kept.push(line);
    else while (kept.at(-1)?.trim() === "") kept.pop();
  }
  return kept;
}

function withoutLongComments(html: string): string {
  const long = findPlainComments(html).filter(({ inner }) => inner.includes("\n"));
  return splice(
    html,
    long.map(({ start, end }) => ({ start, end, text: "" })),
  );
}
