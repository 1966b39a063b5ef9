// The generators, as the native dialect spells them.
import type { RenderContext } from "../../core/block.js";
import { Problem } from "../../core/diagnostic.js";
import { resolvePath } from "../../core/files.js";
import { readLines, readRegion, type LineRange } from "../../generators/code.js";
import { readSection, withoutFrontMatter } from "../../generators/file.js";
import { installLine } from "../../generators/install.js";
import { packageName, readPackage } from "../../generators/package.js";
import { fetchText } from "../../generators/remote.js";
import { nestByAncestors, tocList } from "../../generators/toc.js";
import { readTree, type TreeNode } from "../../generators/tree.js";
import { countWords } from "../../generators/word-count.js";
import { fenced } from "../../markdown/code.js";
import { findHeadings } from "../../markdown/headings.js";
import { rebaseLinks } from "../../markdown/links.js";
import { drawBranches, type Branch } from "../../text/branches.js";
import { dedent, lineBefore, trimEdges } from "../../text/lines.js";
import { extensionOf, folderOf, isMarkdown, nameOf } from "../../text/paths.js";
import type { BuiltInName } from "./built-in-names.js";

export interface Call {
  readonly context: RenderContext;
  readonly args: readonly string[];
  /** The body that the block would have with this text. */
  readonly layOut: (text: string) => string;
}

function misuse(message: string, example: string): Problem {
  return new Problem({ code: "bad-tag", message, remedy: `Write it as in ${example}.` });
}

function resolve(context: RenderContext, reference: string): string {
  return resolvePath(reference, folderOf(context.path), context.project.folder);
}

/** Splits `path#fragment`. A `#` in a folder's name, as in `C#/`, is part of the path. */
function target({ context, args: [reference = ""] }: Call): [string, string | undefined] {
  const hash = reference.lastIndexOf("#");
  if (hash <= reference.lastIndexOf("/")) return [resolve(context, reference), undefined];
  const path = hash === 0 ? context.path : resolve(context, reference.slice(0, hash));
  return [path, reference.slice(hash + 1) || undefined];
}

const spellRange = ({ first, last }: LineRange): string =>
  first === last ? `#L${first}` : `#L${first}-L${last}`;

async function code(call: Call): Promise<string> {
  const { context } = call;
  const [path, fragment] = target(call);
  const [, first, last = first] = /^L(\d+)(?:-L?(\d+))?$/.exec(fragment ?? "") ?? [];
  let lines;
  if (fragment === undefined) lines = [await context.read(path)];
  else if (first === undefined) lines = await readRegion(context, path, fragment);
  else {
    const range = { first: Number(first), last: Number(last) };
    lines = range.first > 0 ? await readLines(context, path, range, spellRange) : [];
    if (lines.length === 0) {
      throw misuse(`${path} has no lines ${spellRange(range)}`, "#L3-L9, with lines that it has");
    }
  }
  return fenced(dedent(trimEdges(lines.join("\n"))), extensionOf(path));
}

async function file(call: Call): Promise<string> {
  const { context } = call;
  const [path, slug] = target(call);
  const text = await (slug === undefined ? context.read(path) : readSection(context, path, slug));
  if (!isMarkdown(path)) return trimEdges(text);
  return trimEdges(rebaseLinks(withoutFrontMatter(text), path, context.path));
}

const OMIT = /<!--\s*omit (?:in|from) toc\s*-->/i;

async function toc({ context, args: [levels = "2-3"] }: Call): Promise<string> {
  const [, from = "", to = from] = /^([1-6])(?:-([1-6]))?$/.exec(levels) ?? [];
  if (from === "" || from > to) throw misuse(`"${levels}" is no range of levels`, '{=toc:"2-4"}');
  const { linkHeadings } = await import("../../markdown/heading-links.js");
  const { text } = await context.document("empty");
  const listed = linkHeadings(findHeadings(text)).filter((heading) => {
    const above = heading.start > 0 ? lineBefore(text, heading.start - 1).trim() : "";
    const omitted = OMIT.test(heading.text) || OMIT.exec(above)?.[0] === above;
    const inRange = heading.level >= Number(from) && heading.level <= Number(to);
    return inRange && !omitted && !heading.nested && heading.label !== "";
  });
  return tocList(nestByAncestors(listed));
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

async function remote({ context, args: [url = ""] }: Call): Promise<string | undefined> {
  const text = await fetchText(context, url);
  return text && trimEdges(text);
}

export const BUILT_INS: Readonly<
  Record<BuiltInName, (call: Call) => string | undefined | Promise<string | undefined>>
> = {
  code,
  file,
  toc,
  tree,
  remote,
  installLine: async ({ context, args: [command = "npm install"] }) =>
    installLine(command, packageName(await readPackage(context))),
  wordCount: async ({ context, layOut }) => String(await countWords(context, layOut, "empty")),
};
