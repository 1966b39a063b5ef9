// The comments that the `syntax` setting chooses between.
import {
  findMarkdownComments,
  findPlainComments,
  isMdx,
  type Comment,
} from "../../formats/markdown/comments.js";
import { HTML_COMMENT, MDX_COMMENT, type CommentSyntax } from "../../formats/markdown/inlines.js";
import { isMarkdown } from "../../text/paths.js";
import type { Source } from "../../text/source.js";

export type CommentStyle = CommentSyntax;

const BLOCK_COMMENT: CommentStyle = { opener: "/*", closer: "*/" };
const YAML_COMMENT: CommentStyle = { opener: "##", closer: "##" };

const STYLES = new Map(
  Object.entries({
    md: HTML_COMMENT,
    markdown: HTML_COMMENT,
    html: HTML_COMMENT,
    js: BLOCK_COMMENT,
    json: BLOCK_COMMENT,
    sql: BLOCK_COMMENT,
    jsx: MDX_COMMENT,
    mdx: MDX_COMMENT,
    yml: YAML_COMMENT,
    yaml: YAML_COMMENT,
    toml: { opener: "#", closer: "#" },
  }),
);

export const SYNTAX_NAMES: readonly string[] = [...STYLES.keys()];

export function commentStyle(syntax: string): CommentStyle | undefined {
  return STYLES.get(syntax.toLowerCase());
}

/** The comments of a file that may be tags. In Markdown, none is in a fence or a code span. */
export function findComments(source: Source, style: CommentStyle): Comment[] {
  if (style === BLOCK_COMMENT || !isMarkdown(source.path) || style.opener === style.closer) {
    return findCommentsAnywhere(source.text, style);
  }
  const mdx = style === MDX_COMMENT || isMdx(source);
  return findMarkdownComments(source.text, { mdx, indented: true });
}

export function findCommentsAnywhere(text: string, style: CommentStyle): Comment[] {
  return style.opener === style.closer
    ? findHashComments(text, style.opener.length)
    : findPlainComments(text, style);
}

/** A run of hashes closes the comment before it if that is on its line, or if it ends its own. */
function findHashComments(text: string, width: number): Comment[] {
  const comments = [];
  let opener: RegExpExecArray | undefined;
  for (const run of text.matchAll(new RegExp(`#{${width},}(?=([ \\t]*$)|)`, "gm"))) {
    const innerStart = opener ? opener.index + opener[0].length : run.index;
    const inner = text.slice(innerStart, run.index);
    if (opener && (run[1] !== undefined || !inner.includes("\n"))) {
      comments.push({ start: opener.index, end: run.index + run[0].length, inner, innerStart });
      opener = undefined;
    } else {
      opener = run;
    }
  }
  return comments;
}
