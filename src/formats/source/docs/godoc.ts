// A Go doc comment as Markdown, by the rules of go/doc/comment.
import { dedent, trimEdges } from "../../../text/lines.js";
import { fenced, replaceOutsideCode } from "../../markdown/code.js";
import { asProse } from "./prose.js";

/** Go also takes the line that opens a brace above them, and the one that closes it. */
const INDENTED = /((?:^\S.*[{\\]\n)?(?:^[ \t]+\S.*\n*)+(?:(?<!\n\n)^\}.*\n*)?)/m;
const DEFINITION = /^\[([^\]\n]+)\]: +\S+$/gm;
const DOC_LINK =
  /(?<![^\s(",;:/])\[(\*?(?:(?:[\w.-]+\/)*\w+\.)?\p{Lu}\w*(?:\.\w+)?|[a-z][\w.-]*(?:\/[\w.-]+)+)\](?![\w[]|\([^)])/gu;

export function fromGoDoc(text: string): string {
  const defined = new Set(Array.from(text.matchAll(DEFINITION), ([, label]) => label));
  const prose = (lines: string): string =>
    lines.replace(/.+(?:\n.+)*/g, (paragraph) =>
      asProse(
        replaceOutsideCode(
          paragraph.replace(/(?<!`)``([^`]*?)''/g, "“$1”"),
          DOC_LINK,
          ([found, name = ""]) => (defined.has(name) ? found : `\`${name}\``),
        ),
        { html: "none" },
      ),
    );
  const parts = text.split(INDENTED).map((lines, at, all) => {
    if (at % 2 === 0) return prose(lines);
    const own = dedent(lines).trimEnd();
    const gap = /(?:^|\n\n)$/.test(all[at - 1] ?? "") ? "" : "\n";
    const isList = /^ *(?:[-*+•]|\d+[.)])[ \t]/.test(own);
    return `${gap}${isList ? prose(asList(own)) : fenced(own)}\n\n`;
  });
  return trimEdges(parts.join(""));
}

/** Go's lists do not nest and hold no code, whatever their indentation. */
function asList(lines: string): string {
  return lines.replace(/^( *)•/gm, "$1-").replace(/(?<=\n\n)[ \t]{4,}/g, "  ");
}
