// Markdown that MDX would refuse to compile, in the spelling that it takes.
import { splice } from "../../text/source.js";
import { replaceOutsideCode } from "./code.js";
import { findMarkdownComments } from "./comments.js";

const AUTOLINK = /(?<!\]\( *|\]: *|\\)<(https?:[^\s<>]+)>/g;
const VOID_ELEMENT = /<((?:br|hr|img|source)\b[^<>{}]*)(?<!\/)>/g;

export function asMdx(markdown: string): string {
  if (!markdown.includes("<")) return markdown;
  const comments = findMarkdownComments(markdown).map((comment) => ({
    ...comment,
    // A blank line would end the expression.
    text: `{/*${comment.inner.replace(/\s*\n\s*/g, " ").replaceAll("*/", "* /")}*/}`,
  }));
  const linked = replaceOutsideCode(splice(markdown, comments), AUTOLINK, ([, url]) => {
    return `[${url ?? ""}](${url ?? ""})`;
  });
  return replaceOutsideCode(linked, VOID_ELEMENT, ([, element = ""]) => `<${element.trimEnd()} />`);
}
