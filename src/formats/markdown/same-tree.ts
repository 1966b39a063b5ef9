import { fromMarkdown } from "mdast-util-from-markdown";
import { gfmFromMarkdown } from "mdast-util-gfm";
import { gfm } from "micromark-extension-gfm";
import { findLeaves } from "./leaves.js";

/** Whether two documents differ in spelling alone: table padding, bullets, emphasis marks. */
export function haveSameTree(a: string, b: string): boolean {
  const [first, second] = [sectionsOf(a), sectionsOf(b)];
  // The parser is slow, so what the two have in common is left out, but for its definitions.
  const [start, end] = [
    sharedCount(first, second),
    sharedCount(first.toReversed(), second.toReversed()),
  ];
  const [own = "", other = ""] = [first, second].map((all) => {
    const stop = Math.max(start + 1, all.length - end + 1);
    const rest = all.filter(
      (one, at) => (at >= start - 1 && at < stop) || /^\s*\[.+\]:/m.test(one),
    );
    return rest.join("");
  });
  return treeOf(own) === treeOf(other);
}

/** Cut before each paragraph, heading or fence that starts at the margin, after a blank line. */
function sectionsOf(text: string): string[] {
  const cuts = [...findLeaves(text)]
    .filter(({ start, container }) => !container && text.startsWith("\n\n", start - 2))
    .map(({ start }) => start);
  return [0, ...cuts].map((start, at) => text.slice(start, cuts[at]));
}

function sharedCount(a: readonly string[], b: readonly string[]): number {
  const count = a.findIndex((one, at) => one !== b[at]);
  return count < 0 ? a.length : count;
}

function treeOf(text: string): string {
  const tree = fromMarkdown(text, { extensions: [gfm()], mdastExtensions: [gfmFromMarkdown()] });
  return JSON.stringify(tree, (key, value: unknown) => {
    if (key === "position" || key === "spread") return undefined;
    return typeof value === "string" ? value.replace(/\s+/g, " ") : value;
  });
}
