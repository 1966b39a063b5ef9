import type { RenderContext } from "../core/block.js";
import { remember } from "../text/memo.js";
import { below, inFolder } from "../text/paths.js";

export interface TreeNode {
  readonly name: string;
  readonly path: string;
  /** Undefined for a file. */
  readonly children?: readonly TreeNode[];
}

const collator = new Intl.Collator("en");

/** The tracked files below a folder: folders first, then by name, whatever the locale. */
export function readTree(context: RenderContext, folder: string): readonly TreeNode[] {
  return nodesOf(folder, context.list(folder));
}

function nodesOf(folder: string, paths: readonly string[]): TreeNode[] {
  const pathsByName = new Map<string, string[]>();
  for (const path of paths) {
    const [name = ""] = below(folder, path).split("/", 1);
    remember(pathsByName, name, () => []).push(path);
  }
  return Array.from(pathsByName, ([name, inside]): TreeNode => {
    const path = inFolder(folder, name);
    const shown = name.replace(/\p{Cc}/gu, "?");
    return { name: shown, path, children: inside[0] === path ? undefined : nodesOf(path, inside) };
  }).sort((a, b) => Number(!a.children) - Number(!b.children) || collator.compare(a.name, b.name));
}
