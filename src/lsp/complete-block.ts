// A name that is typed into a new tag brings the rest of its block with it.
import { InsertTextFormat, InsertTextMode, type CompletionItem } from "vscode-languageserver";
import { markdownPlacements, sourcePlacements } from "../formats/placement/placement.js";
import { indentationOf, isBlank, lineAfter, lineBefore } from "../text/lines.js";
import { isMarkdown } from "../text/paths.js";
import { applyEdits, type Edit, type Span } from "../text/source.js";
import type { View } from "./view.js";

const TAG_START = /(?:<!--|\{\/\*)\s*\{\s*([=@~/])\s*([\w-]+)/g;
/** The rest of the name, and what an editor or its user may have put after it to close the tag. */
const TAG_END = /^[\w-]*?(?:\}?\s*(?:-->|\*\/\})|\}[}>]?|>|(?![\w-]))/;

export type BlockFor = (name: string, argumentCount: number) => Partial<CompletionItem>;

/**
 * `tag` is what has been typed of it, up to the cursor, and `name` where the name starts. Undefined
 * if the tag has more than a name already, or a block.
 */
export function blockCompleter(view: View, tag: Span, name: number): BlockFor | undefined {
  const { text } = view.document.source;
  const rest = lineAfter(text, tag.end);
  const [typedEnd = ""] = TAG_END.exec(rest) ?? [];
  const after = rest.slice(typedEnd.length);
  const hasMore = !typedEnd.includes("}") && /^\s*(?::|\\?\|[^<{]*\})/.test(after);
  const isBlock = view.document.blocks.some(({ open }) => open.start === tag.start);
  if (hasMore || isBlock || isClosed(text, tag)) return undefined;

  const [opener, closer] = text.startsWith("<!--", tag.start) ? ["<!--", "-->"] : ["{/*", "*/}"];
  const replaced = { start: name, end: tag.end + typedEnd.length };
  const before = lineBefore(text, tag.start);
  const standsAlone = isBlank(after) && !/[\p{L}|]/u.test(before) && !isHeading(view, before);
  const { snippets, indentsOnRequest } = view.client.offers;
  // An editor gives the lines of a snippet the indentation of the first.
  const indentation = snippets ? indentationOf(`${before}<`) : "";
  const margin = marginAt(view, tag.start, { ...replaced, text: `x} ${closer}` });
  const own = margin.slice(Math.min(indentation.length, indentationOf(margin).length));
  const between = standsAlone ? `\n${own}` : "";

  return (label, argumentCount) => {
    const args = Array.from(
      { length: argumentCount },
      (_, at) => `:"${snippets ? `$${at + 1}` : ""}"`,
    );
    const ending = `} ${closer}${between}${opener} {/${label}} ${closer}`;
    return {
      textEdit: view.positions.textEdit({ ...replaced, text: label + args.join("") + ending }),
      insertTextFormat: snippets ? InsertTextFormat.Snippet : undefined,
      insertTextMode: snippets && indentsOnRequest ? InsertTextMode.adjustIndentation : undefined,
    };
  };
}

/**
 * Whether the next tag closes this one, as it does while only the name is typed anew. It goes by the
 * text, since an unfinished comment hides the next tag from the scanner.
 */
function isClosed(text: string, tag: Span): boolean {
  const [next] = text.slice(tag.end).matchAll(TAG_START);
  if (next?.[1] !== "/") return false;
  const earlier = [...text.slice(0, tag.start).matchAll(TAG_START)];
  const namesake = earlier.findLast(([, , name]) => name === next[2]);
  return namesake === undefined || namesake[1] === "/";
}

function isHeading({ path }: View, lineStart: string): boolean {
  return isMarkdown(path) && lineStart.includes("#");
}

/** What keeps a line in the list item, quote or comment of a tag, once `finish` has closed that. */
function marginAt({ document }: View, start: number, finish: Edit): string {
  const source = applyEdits(document.source, [finish]);
  const end = finish.start + finish.text.length;
  const nothing = { start: end, end };
  const block = { name: "", open: { start, end }, body: nothing, close: nothing };
  const placements = isMarkdown(source.path)
    ? markdownPlacements(source)
    : sourcePlacements(source, [block]);
  return placements(block).margin;
}
