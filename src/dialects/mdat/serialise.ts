// Prints a rule's output as remark does. The document itself never passes through here.
import type { Root } from "mdast";
import { fromMarkdown } from "mdast-util-from-markdown";
import { gfmFromMarkdown, gfmToMarkdown } from "mdast-util-gfm";
import { toMarkdown, type Options } from "mdast-util-to-markdown";
import { gfm } from "micromark-extension-gfm";
import { messageOf, Problem } from "../../core/diagnostic.js";
import { withDeadline } from "../../foreign/deadline.js";
import { remember } from "../../text/memo.js";
import { startOfFile } from "../../text/source.js";
import type { Fragment } from "./call.js";
import type { Style } from "./remark-settings.js";

const SYNTAX = { extensions: [gfm()], mdastExtensions: [gfmFromMarkdown()] };
const GFM = gfmToMarkdown();

/** A style lasts for one run, in which many blocks print the same text. */
const printedByStyle = new WeakMap<Style, Map<string, string>>();

export function parseMarkdown(text: string): Root {
  return withDeadline("reading the Markdown of this block", () => fromMarkdown(text, SYNTAX));
}

export function serialise(fragments: readonly Fragment[], style: Style): string {
  return joinMarkdown(fragments).reduceRight<string>((rest, fragment) => {
    const text = printFragment(fragment, style);
    // Kept wording runs to the end of the body if no heading stops it, and then holds the rest.
    const holdsRest =
      typeof fragment !== "string" && fragment.kind === "kept" && text.endsWith(rest);
    return holdsRest ? text : [text, rest].filter(Boolean).join("\n\n");
  }, "");
}

/** Markdown is printed as a whole, since what stands before a list decides its bullet. */
function joinMarkdown(fragments: readonly Fragment[]): Fragment[] {
  const joined: Fragment[] = [];
  for (const fragment of fragments) {
    const last = joined.at(-1);
    if (typeof last !== "string" || typeof fragment !== "string") joined.push(fragment);
    else joined[joined.length - 1] = `${last}\n\n${fragment}`;
  }
  return joined;
}

function printFragment(fragment: Fragment, style: Style): string {
  if (typeof fragment === "string") {
    const printed = printedByStyle.get(style) ?? new Map<string, string>();
    printedByStyle.set(style, printed);
    return remember(printed, fragment, () => print(parseMarkdown(fragment), style));
  }
  if (fragment.kind === "kept") return fragment.text;
  const { code: value, language: lang } = fragment;
  return print({ type: "root", children: [{ type: "code", lang, value }] }, style);
}

function print(tree: Root, { options, path }: Style): string {
  const settings: Options = { ...options, extensions: [GFM] };
  try {
    return toMarkdown(tree, settings).replace(/\n$/, "");
  } catch (error) {
    if (error instanceof RangeError) {
      const message = "the Markdown of this block is nested too deeply";
      throw new Problem({ code: "too-deep", message, remedy: "Flatten it at its source." });
    }
    if (path === undefined) throw error;
    throw new Problem({
      code: "bad-config",
      message: `remark's settings are wrong: ${messageOf(error)}`,
      remedy: "Correct that key under `settings`.",
      place: startOfFile(path),
    });
  }
}
