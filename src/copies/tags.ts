// The text that makes a block of a copy.
import { isMdx } from "../formats/markdown/comments.js";
import { lineBefore } from "../text/lines.js";
import { slice, type Edit, type Source, type Span } from "../text/source.js";
import { textIn, type Copy, type Excerpt, type TaggedPlace } from "./copy.js";

export const commentIn = (source: Source, text: string): string =>
  isMdx(source) ? `{/* ${text} */}` : `<!-- ${text} -->`;

export const quoted = (text: string): string =>
  `"${text.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n")}"`;

export const marginOf = ({ source, start }: Excerpt): string => lineBefore(source.text, start);

/** With no blank lines round the text. One would loosen a list. */
const isTight = (place: TaggedPlace): boolean =>
  marginOf(place) !== "" || place.transformers !== undefined;

export function openingTag({ kind, name }: Copy, place: TaggedPlace): string {
  const args = place.args.map((one) => `:${quoted(one)}`).join("");
  // A version block keeps its layout by itself.
  const trim = isTight(place) && kind !== "version" ? "|trim" : "";
  return commentIn(place.source, `{=${name}${args}${trim}${place.transformers ?? ""}}`);
}

/** In the order of the page. The last two are the block's own tags. */
export function tagEdits(copy: Copy, place: TaggedPlace): Edit[] {
  const { source, start, end, omitted = [], isInline } = place;
  const gap = isInline ? "" : isTight(place) ? `\n${marginOf(place)}` : "\n\n";
  return [
    ...omitted.map((heading) => omission(source, heading)),
    { start, end: start, text: openingTag(copy, place) + gap },
    { start: end, end, text: gap + commentIn(source, `{/${copy.name}}`) },
  ];
}

/** The mark that keeps a heading out of a contents list, where it changes no anchor. */
function omission(source: Source, heading: Span): Edit {
  const mark = commentIn(source, "omit in toc");
  const title = slice(source.text, heading).replace(/(?:[ \t]+#+)?[ \t]*$/, "");
  // MDX counts a comment as the heading's text, and an `{#id}` has to come last.
  if (isMdx(source) || title.endsWith("}"))
    return { start: heading.start, end: heading.start, text: `${mark}\n` };
  const end = heading.start + title.length;
  return { start: end, end, text: mark };
}

export function providerOf({ name }: Copy, place: TaggedPlace): string {
  const isLiteral = place.args.length > 0;
  const text = isLiteral ? `{% raw -%}\n${textIn(place)}\n{%- endraw %}` : textIn(place);
  return `<!-- {@${name}${isLiteral ? ':"unused"' : ""}} -->\n\n${text}\n\n<!-- {/${name}} -->\n`;
}
