import { extensionOf } from "../../text/paths.js";
import { slice, type Source, type Span } from "../../text/source.js";
import {
  commentEnd,
  findInlines,
  HTML_COMMENT,
  MDX_COMMENT,
  type CommentSyntax,
} from "./inlines.js";
import { findLeaves, type Leaf } from "./leaves.js";

export interface Comment extends Span {
  /** The text between the opener and the closer. */
  readonly inner: string;
  readonly innerStart: number;
}

export interface MarkdownComment extends Comment {
  readonly leaf: Leaf;
}

export interface CommentOptions {
  /** Read the text as MDX, and find its comments as well as HTML ones. */
  readonly mdx?: boolean;
  /** Also look in indented code, where CommonMark sees no comment. */
  readonly indented?: boolean;
}

export function isMdx(source: Source): boolean {
  return extensionOf(source.path) === "mdx";
}

/** A comment's text less the extra dashes of `<!--- … --->`. */
export function withoutExtraDashes(inner: string): string {
  let end = inner.length;
  while (inner[end - 1] === "-") end--;
  return inner.slice(0, end).replace(/^-+/, "");
}

function toComment(text: string, span: Span, syntax: CommentSyntax, shift = 0): Comment {
  const innerStart = span.start + syntax.opener.length;
  const inner = text.slice(innerStart, Math.max(innerStart, span.end - syntax.closer.length));
  return {
    start: span.start + shift,
    end: span.end + shift,
    inner,
    innerStart: innerStart + shift,
  };
}

/** The comments of a Markdown document: those that are not in code. */
export function findMarkdownComments(
  text: string,
  { mdx = false, indented = false }: CommentOptions = {},
): MarkdownComment[] {
  const syntaxes = mdx ? [HTML_COMMENT, MDX_COMMENT] : [HTML_COMMENT];
  const comments: MarkdownComment[] = [];
  const lastOpener = Math.max(...syntaxes.map(({ opener }) => text.lastIndexOf(opener)));
  for (const leaf of findLeaves(text, { mdx })) {
    if (leaf.start > lastOpener) break;
    if (leaf.kind === "fence" || (leaf.kind === "indented" && !indented)) continue;
    const content = slice(text, leaf);
    if (!syntaxes.some(({ opener }) => content.includes(opener))) continue;
    const spans =
      leaf.kind === "html" && !mdx
        ? commentSpans(content, HTML_COMMENT)
        : findInlines(content, syntaxes).filter((inline) => inline.kind === "comment");
    for (const span of spans) {
      const syntax = content[span.start] === "<" ? HTML_COMMENT : MDX_COMMENT;
      comments.push({ ...toComment(content, span, syntax, leaf.start), leaf });
    }
  }
  return comments;
}

/**
 * The comments of any other text. An opener there may be part of a string and never closed, so
 * each comment starts at the last opener before its closer.
 */
export function findPlainComments(text: string, syntax = HTML_COMMENT): Comment[] {
  return commentSpans(text, syntax).map(({ start, end }) => {
    const last = text.lastIndexOf(syntax.opener, end - syntax.closer.length - syntax.opener.length);
    return toComment(text, { start: Math.max(start, last), end }, syntax);
  });
}

function commentSpans(text: string, syntax: CommentSyntax): Span[] {
  const spans = [];
  for (let start = text.indexOf(syntax.opener); start >= 0;) {
    const end = commentEnd(text, start, syntax);
    if (end < 0) break;
    spans.push({ start, end });
    start = text.indexOf(syntax.opener, end);
  }
  return spans;
}
