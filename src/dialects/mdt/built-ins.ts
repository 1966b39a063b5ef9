// The generators, as the native dialect spells them.
import type { RenderContext } from "../../core/block.js";
import { Problem } from "../../core/diagnostic.js";
import { fenced } from "../../formats/markdown/code.js";

import type { Rendered } from "../../core/block.js";
import { hasParser } from "../../formats/source/outline.js";
import { HASH_RANGE, parseRange, readLines } from "../../generators/code.js";
import type { Generated } from "../../generators/generated.js";
import { installLine } from "../../generators/install.js";
import { packageName, readPackage } from "../../generators/package.js";
import { opensRegion, readRegion } from "../../generators/regions.js";
import { readTree, type TreeNode } from "../../generators/tree.js";
import { countWords } from "../../generators/word-count.js";
import { drawBranches, type Branch } from "../../text/branches.js";
import type { LineRange } from "../../text/line-ranges.js";
import { dedent, trimEdges } from "../../text/lines.js";
import { extensionOf, folderOf, isMarkdown, nameOf } from "../../text/paths.js";
import type { BuiltInName } from "./built-in-names.js";

export interface Call {
  readonly context: RenderContext;
  readonly args: readonly string[];
  /** The block's file, as it is stored. */
  readonly page: string;
  /** The body that the block would have with this text. */
  readonly layOut: (text: string) => string;
}

function misuse(message: string, example: string): Problem {
  return new Problem({ code: "bad-tag", message, remedy: `Write it as in ${example}.` });
}

function resolve(context: RenderContext, reference: string): string {
  return context.locate(reference, folderOf(context.path), context.project.folder);
}

/** Splits `path#fragment`. A `#` may be part of a path, as in `C#/`, and a `/` part of a name. */
async function target({
  context,
  args: [reference = ""],
}: Call): Promise<[string, string | undefined]> {
  let hash = reference.lastIndexOf("#");
  if (hash <= reference.lastIndexOf("/")) hash = reference.length;
  const afterName = /\.\w+#(?!\/)/.exec(reference);
  const first = afterName ? afterName.index + afterName[0].length - 1 : hash;
  const exists = async (end: number): Promise<boolean> =>
    (await context.peek(resolve(context, reference.slice(0, end)))) !== undefined;
  if (first < hash && (await exists(first))) hash = first;

  const path =
    hash === 0 && reference !== "" ? context.path : resolve(context, reference.slice(0, hash));
  return [path, reference.slice(hash + 1) || undefined];
}

export async function namesFile(call: Call): Promise<boolean> {
  const [path] = await target(call);
  return (await call.context.peek(path)) !== undefined;
}

async function code(call: Call): Promise<string | Generated> {
  const { context } = call;
  const [path, fragment] = await target(call);
  const snippet = (lines: readonly string[]): string =>
    fenced(dedent(trimEdges(lines.join("\n"))), call.args[1] ?? extensionOf(path));
  if (fragment === undefined) return snippet([await context.read(path)]);

  const range = parseRange(fragment);
  if (range) return snippet(await linesAt(context, path, range));
  if (hasParser(path) && !opensRegion(await context.read(path), fragment)) {
    const { readDeclaration } = await import("../../generators/declarations.js");
    return snippet([await readDeclaration(context, path, fragment)]);
  }
  const { lines, formerLines } = await readRegion(context, path, fragment);
  return { text: snippet(lines), alsoInSync: formerLines ? [snippet(formerLines)] : [] };
}

async function linesAt(context: RenderContext, path: string, range: LineRange): Promise<string[]> {
  const lines = range.first > 0 ? await readLines(context, path, range, HASH_RANGE) : [];
  if (lines.length > 0) return lines;
  throw misuse(`${path} has no lines ${HASH_RANGE.spell(range)}`, "#L3-L9, with lines that it has");
}

async function doc(call: Call): Promise<Generated> {
  const { readDocComment } = await import("../../generators/declarations.js");
  return readDocComment(call.context, ...(await target(call)));
}

async function table(call: Call): Promise<string> {
  const { readTable } = await import("../../generators/table.js");
  const [, names = "", cells = "text"] = call.args;
  if (cells !== "text" && cells !== "markdown")
    throw misuse(
      `cells are "text" or "markdown", and not "${cells}"`,
      '{=table:"action.yml#inputs":"description":"markdown"}',
    );
  const columns = names === "" ? undefined : names.split(",").map((name) => name.trim());
  return readTable(call.context, ...(await target(call)), {
    columns,
    isMarkdown: cells === "markdown",
  });
}

async function file(call: Call): Promise<string | Generated> {
  const { context, page } = call;
  const [path, anchor] = await target(call);
  if (anchor === undefined && !isMarkdown(path)) return trimEdges(await context.read(path));
  if (anchor === undefined) {
    return (await import("../../generators/document.js")).readDocument(context, path);
  }
  const range = parseRange(anchor);
  const unindented = (lines: readonly string[]): string => dedent(lines.join("\n"));
  const { readSection } = await import("../../generators/section.js");
  return readSection(context, path, anchor, page, (text) => {
    if (range) return linesAt(context, path, range).then(unindented);
    return opensRegion(text, anchor)
      ? readRegion(context, path, anchor).then(({ lines }) => unindented(lines))
      : undefined;
  });
}

async function toc({ context, args: [levels = "2-3"] }: Call): Promise<Generated> {
  const [, from = "", to = from] = /^([1-6])(?:-([1-6]))?$/.exec(levels) ?? [];
  if (from === "" || from > to) throw misuse(`"${levels}" is no range of levels`, '{=toc:"2-4"}');
  const { listContents } = await import("../../generators/toc/of-page.js");
  return listContents(context, [Number(from), Number(to)]);
}

function tree({ context, args: [reference = ".", depth] }: Call): string {
  if (depth !== undefined && !/^[1-9]\d*$/.test(depth)) {
    throw misuse(`"${depth}" is no depth`, '{=tree:"src":"2"}');
  }
  const folder = resolve(context, reference);
  const nodes = readTree(context, folder);
  if (nodes.length === 0) {
    throw new Problem({
      code: "missing-folder",
      message: `the folder ${folder || "."} has no tracked files`,
      remedy: "Add its files to git, or correct the path to it.",
    });
  }
  const branches = (level: readonly TreeNode[], levelsLeft: number): Branch[] =>
    level.map(({ name, children }) => ({
      label: children ? `${name}/` : name,
      children: children && levelsLeft > 1 ? branches(children, levelsLeft - 1) : [],
    }));
  const lines = drawBranches(branches(nodes, Number(depth ?? Infinity)));
  return fenced([folder === "" ? "." : `${nameOf(folder)}/`, ...lines].join("\n"), "text");
}

async function remote({ context, args: [url = ""] }: Call): Promise<Generated | undefined> {
  return (await import("../../generators/remote/document.js")).readRemoteDocument(context, url);
}

async function version(call: Call): Promise<Rendered> {
  const { updateVersion } = await import("../../generators/version/update.js");
  return { body: await updateVersion(call.context, ...(await target(call))) };
}

/** Text to lay out between the tags, or a whole body. */
export type Output = string | Generated | Rendered | undefined;

export const BUILT_INS: Readonly<Record<BuiltInName, (call: Call) => Output | Promise<Output>>> = {
  code,
  doc,
  table,
  version,
  file,
  toc,
  tree,
  remote,
  installLine: async ({ context, args: [command = "npm install"] }) =>
    installLine(command, packageName(await readPackage(context))),
  wordCount: async ({ context, layOut }) => String(await countWords(context, layOut, "empty")),
};
