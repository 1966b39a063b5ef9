import { fromMarkdown } from "mdast-util-from-markdown";
import { gfmFromMarkdown } from "mdast-util-gfm";
import { gfm } from "micromark-extension-gfm";

/** Whether two documents differ in spelling alone: table padding, bullets, emphasis marks. */
export function haveSameTree(a: string, b: string): boolean {
  return treeOf(a) === treeOf(b);
}

function treeOf(text: string): string {
  const tree = fromMarkdown(text, { extensions: [gfm()], mdastExtensions: [gfmFromMarkdown()] });
  return JSON.stringify(tree, (key, value: unknown) => {
    if (key === "position" || key === "spread") return undefined;
    return typeof value === "string" ? value.replace(/\s+/g, " ") : value;
  });
}
