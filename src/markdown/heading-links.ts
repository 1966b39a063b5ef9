import GithubSlugger from "github-slugger";
import type { Nodes } from "mdast";
import { fromMarkdown } from "mdast-util-from-markdown";
import { splice, type Edit } from "../text/source.js";
import type { Heading } from "./headings.js";

export interface LinkedHeading extends Heading {
  /** Its Markdown, fit to stand inside a link: no links and no comments. */
  readonly label: string;
  /** The anchor that GitHub gives it. */
  readonly slug: string;
}

/** Anything longer is a paragraph above a line of dashes, and too slow to parse. */
const MAX_PARSED_LENGTH = 1000;
const PREFIX = "# ";

/** Give all the headings of a document: repeated slugs are numbered. */
export function linkHeadings(headings: readonly Heading[]): LinkedHeading[] {
  const slugger = new GithubSlugger();
  return headings.map((heading) => {
    const { label, plain } = readInline(heading.text);
    return { ...heading, label, slug: slugger.slug(plain) };
  });
}

function readInline(text: string): { label: string; plain: string } {
  if (!/[*_`[\]<&\\]/.test(text) || text.length > MAX_PARSED_LENGTH) {
    return { label: text, plain: text };
  }
  const source = PREFIX + text;
  const tree = fromMarkdown(source);
  const label = splice(source, labelEdits(tree, source)).slice(PREFIX.length);
  return { label: label.trim(), plain: plainText(tree).trim() };
}

function plainText(node: Nodes): string {
  if ("children" in node) return node.children.map(plainText).join("");
  return node.type === "text" || node.type === "inlineCode" ? node.value : "";
}

function labelEdits(node: Nodes, source: string): Edit[] {
  const startOf = (child: Nodes | undefined): number | undefined => child?.position?.start.offset;
  const endOf = (child: Nodes | undefined): number | undefined => child?.position?.end.offset;
  const [start = 0, end = 0] = [startOf(node), endOf(node)];

  if (node.type === "html" && /^<(?:!--|\/?a\b)/i.test(node.value)) {
    return [{ start, end, text: "" }];
  }
  if (node.type === "text") {
    const text = source
      .slice(start, end)
      .replace(/\\.|[[\]]/g, (token) => (token.length === 1 ? `\\${token}` : token));
    return [{ start, end, text }];
  }
  const inner = "children" in node ? node.children.flatMap((kid) => labelEdits(kid, source)) : [];
  if (node.type !== "link") return inner;
  return [
    { start, end: startOf(node.children[0]) ?? end, text: "" },
    ...inner,
    { start: endOf(node.children.at(-1)) ?? end, end, text: "" },
  ];
}
