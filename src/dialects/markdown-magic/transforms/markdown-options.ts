// The options of FILE and REMOTE that apply to Markdown.
import { withoutFrontMatter } from "../../../formats/markdown/front-matter.js";
import { trimEdges } from "../../../text/lines.js";
import type { Span } from "../../../text/source.js";
import type { Call } from "../call.js";
import { numberOption } from "../options.js";
import { chosenSections, followSections, selectSections } from "./sections.js";

const LEADING_TITLE = /^(?:# .*|.+\n=+[ \t]*(?=\n|$)|<h1\b[^]*?<\/h1>)/i;

export async function readMarkdown(call: Call, path: string): Promise<string> {
  const narrow = (text: string): Span | undefined => {
    const spans = chosenSections(text, call)?.spans;
    return spans && { start: spans[0]?.start ?? 0, end: spans.at(-1)?.end ?? 0 };
  };
  const text = await call.context.read(path, { narrow });
  followSections(call, path, text);
  return shapeMarkdown(trimEdges(text), path, call);
}

/** `origin` is the path or URL of the text, for messages. */
export function shapeMarkdown(whole: string, origin: string, call: Call): string {
  const { options, profile } = call;
  const trims = profile.trimsFrontMatter && options.trimFrontmatter !== false;
  let text = trims ? withoutPreamble(whole) : whole;
  text = selectSections(text, origin, call);
  if (options.removeLeadingH1 || options.stripFirstH1) {
    text = text.trimStart().replace(LEADING_TITLE, "").trim();
  }
  const shift = numberOption(options, "shiftHeaders") ?? 0;
  return text.replace(/^#{1,6}(?= )/gm, ({ length }) =>
    "#".repeat(Math.min(6, Math.max(1, length + shift))),
  );
}

/** The tool also takes a comment for front matter, if its opener is alone on the first line. */
function withoutPreamble(text: string): string {
  return text.startsWith("---") ? withoutFrontMatter(text) : text.replace(/^<!--\n[^]*?-->/, "");
}
