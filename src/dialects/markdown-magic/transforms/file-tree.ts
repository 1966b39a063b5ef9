import { basename } from "node:path";
import { fenced } from "../../../formats/markdown/code.js";
import { readTree, type TreeNode } from "../../../generators/tree.js";
import { withComputeLimit } from "../../../project-code/deadline.js";
import { drawBranches, type Branch } from "../../../text/branches.js";
import { nameOf } from "../../../text/paths.js";
import { slice } from "../../../text/source.js";
import type { Call, Output } from "../call.js";
import { listOption, numberOption, patternOption, textOption } from "../options.js";
import { sourcePath } from "./source-path.js";

const DEFAULT_DEPTH = 3;
const ALWAYS_SKIPPED = /^(?:node_modules|dist|build)$|^\.(?!.*\.(?:md|txt|json)$)/;
const SIZE_UNITS = ["B", "KB", "MB", "GB"];
/** Stands for what is in a folder that is too deep to be opened. */
const ELLIPSIS: TreeNode = { name: "...", path: "" };

type Sizes = ReadonlyMap<string, string>;

export async function fileTree(call: Call): Promise<Output> {
  const { context, options, document, pair } = call;
  const path = sourcePath(call, textOption(options, "src") ?? ".");
  const children = visibleNodes(readTree(context, path), call);
  const sizes = options.showSize === true ? await sizesOf(children, call) : new Map();
  const draw = (name: string): string =>
    (options.format === "list" ? asList : asTree)({ name, path, children }, sizes);
  if (path !== "") return draw(nameOf(path));

  // Each clone has its own name for the root, so that name alone makes no block stale.
  const stored = slice(document.source.text, pair.body);
  const storedName = /(?:└── |- \*\*)([^/\n]{1,255})\//.exec(stored)?.[1];
  const isInSync = storedName !== undefined && call.layOut(draw(storedName)) === stored;
  return draw(isInSync ? storedName : basename(context.root));
}

function visibleNodes(nodes: readonly TreeNode[], { context, options }: Call): readonly TreeNode[] {
  const maxDepth = numberOption(options, "maxDepth") ?? DEFAULT_DEPTH;
  const patterns = listOption(options, "exclude").map((item) =>
    patternOption("exclude", item.replaceAll("*", ".*")),
  );
  const isShown = ({ name, children }: TreeNode): boolean =>
    (children !== undefined || options.includeFiles !== false) &&
    ![ALWAYS_SKIPPED, ...patterns].some((pattern) => pattern.test(name));
  const prune = (level: readonly TreeNode[], depth: number): readonly TreeNode[] =>
    depth >= maxDepth
      ? [ELLIPSIS]
      : level
          .filter(isShown)
          .map((node) => ({ ...node, children: node.children && prune(node.children, depth + 1) }));
  return patterns.length > 0
    ? withComputeLimit(context.project, "a pattern in `exclude`", () => prune(nodes, 0))
    : prune(nodes, 0);
}

/** The block's own file gets none: writing its size would change it. */
async function sizesOf(nodes: readonly TreeNode[], { context }: Call): Promise<Sizes> {
  const filesOf = (node: TreeNode): TreeNode[] => node.children?.flatMap(filesOf) ?? [node];
  const sizes = new Map<string, string>();
  for (const node of nodes.flatMap(filesOf)) {
    if (node === ELLIPSIS || node.path === context.path) continue;
    const bytes = (await context.readBytes(node.path))?.length;
    if (!bytes) continue;
    const power = Math.floor(Math.log2(bytes) / 10);
    sizes.set(
      node.path,
      `${Number((bytes / 1024 ** power).toFixed(1))} ${SIZE_UNITS[power] ?? ""}`,
    );
  }
  return sizes;
}

function asTree(root: TreeNode, sizes: Sizes): string {
  const toBranch = (node: TreeNode): Branch => {
    const { name, path, children } = node;
    if (children) return { label: `${name}/`, children: children.map(toBranch) };
    const size = sizes.get(path);
    return { label: size === undefined ? name : `${name} (${size})` };
  };
  const lines = drawBranches([toBranch(root)]);
  return fenced(lines.map((line) => line.replace(/└── (?=\.\.\.$)/, "")).join("\n"));
}

function asList(node: TreeNode, sizes: Sizes, indentation = ""): string {
  const { name, path, children } = node;
  const size = sizes.get(path);
  if (!children) return `${indentation}- ${name}${size === undefined ? "" : ` *(${size})*`}`;
  const below = children.map((child) => asList(child, sizes, `${indentation}  `));
  return [`${indentation}- **${name}/**`, ...below].join("\n");
}
