import GithubSlugger from "github-slugger";
import type { Nodes } from "mdast";
import { fromMarkdown } from "mdast-util-from-markdown";
import { splice, type Edit } from "../../text/source.js";
import type { Heading } from "./headings.js";

export interface LinkedHeading extends Heading {
  /** Its Markdown, fit to stand inside a link: no links and no comments. */
  readonly label: string;
  /** Its anchor. */
  readonly slug: string;
}

/** Anything longer is a paragraph above a line of dashes, and too slow to parse. */
const MAX_PARSED_LENGTH = 1000;
const PLAIN_HEADING = /^#+[ \t]+([^*_`[\]<&\\#\n]*?)[ \t]*(?: #)?$/;

/**
 * Reads each heading by itself, as remark's tools do; `outlineOf` reads them as GitHub does. Give
 * all the headings of a document: repeated slugs are numbered.
 */
export function linkHeadings(headings: readonly Heading[]): LinkedHeading[] {
  const slugger = new GithubSlugger();
  return headings.map((heading) => {
    const { label, plain } = readHeading(`# ${heading.text} #`);
    return { ...heading, label, slug: slugger.slug(plain.trim()) };
  });
}

/** A heading's Markdown for a link, and the text that it shows. `after` may define its links. */
export function readHeading(markdown: string, after = ""): { label: string; plain: string } {
  const simple = markdown.length > MAX_PARSED_LENGTH ? markdown : PLAIN_HEADING.exec(markdown)?.[1];
  if (simple !== undefined) {
    const text = simple.replace(/^#+ | #$|\n=$/g, "").replace(/\n */g, " ");
    return { label: text, plain: text };
  }
  const [heading] = fromMarkdown(markdown + after).children;
  if (heading?.type !== "heading") return { label: "", plain: "" };
  const start = heading.children[0]?.position?.start.offset ?? 0;
  const end = heading.children.at(-1)?.position?.end.offset ?? 0;
  const label = splice(markdown.slice(0, end), labelEdits(heading, markdown)).slice(start);
  // A backslash at its end would escape the link's bracket.
  const oneLine = label.replace(/[ \t]*\n[ \t]*/g, " ").trim();
  return { label: oneLine.replace(/(?<!\\)(?:\\\\)*\\$/, "$&\\"), plain: plainText(heading) };
}

export function plainText(node: Nodes): string {
  if ("children" in node) return node.children.map(plainText).join("");
  // In a code span, a line end shows as a space.
  if (node.type === "inlineCode") return node.value.replace(/\n */g, " ");
  return node.type === "text" ? node.value : "";
}

function labelEdits(node: Nodes, source: string): Edit[] {
  const startOf = (child: Nodes | undefined): number | undefined => child?.position?.start.offset;
  const endOf = (child: Nodes | undefined): number | undefined => child?.position?.end.offset;
  const [start = 0, end = 0] = [startOf(node), endOf(node)];

  if (node.type === "html" && /^<(?:!--|\/?a\b)/i.test(node.value)) {
    return [{ start, end, text: "" }];
  }
  if (node.type === "break") return [{ start, end, text: " " }];
  if (node.type === "text") {
    const text = source
      .slice(start, end)
      .replace(/\\.|[[\]]/g, (token) => (token.length === 1 ? `\\${token}` : token));
    return [{ start, end, text }];
  }
  const inner = "children" in node ? node.children.flatMap((kid) => labelEdits(kid, source)) : [];
  if (node.type !== "link" && node.type !== "linkReference") return inner;
  return [
    { start, end: startOf(node.children[0]) ?? end, text: "" },
    ...inner,
    { start: endOf(node.children.at(-1)) ?? end, end, text: "" },
  ];
}
