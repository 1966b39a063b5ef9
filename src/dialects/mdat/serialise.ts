// Prints a rule's output as remark does. The document itself never passes through here.
import type { Root } from "mdast";
import { fromMarkdown } from "mdast-util-from-markdown";
import { gfmFromMarkdown, gfmToMarkdown } from "mdast-util-gfm";
import { toMarkdown, type Options } from "mdast-util-to-markdown";
import { gfm } from "micromark-extension-gfm";
import { messageOf, Problem } from "../../core/diagnostic.js";
import { LIMITS } from "../../core/limits.js";
import { withDeadline } from "../../project-code/deadline.js";
import { remember } from "../../text/memo.js";
import { startOfFile } from "../../text/source.js";
import { isEither, type Fragment } from "./call.js";
import type { Style } from "./remark-settings.js";

type Settled = Exclude<Fragment, { type: "either" }>;

const SYNTAX = { extensions: [gfm()], mdastExtensions: [gfmFromMarkdown()] };
const GFM = gfmToMarkdown();
/** A text below this length cannot take long, and a deadline would cost more than parsing it. */
const SHORT = 500;
/** Words that are printed as they are, such as a size or a version. */
const PLAIN = /^(?!.*www\.)[a-z\d]+(?:[ .][a-z\d]+)*$/i;

/** A style lasts for one run, in which many blocks print the same text. */
const printedByStyle = new WeakMap<Style, Map<string, string>>();

export function parseMarkdown(text: string): Root {
  const parse = (): Root => fromMarkdown(text, SYNTAX);
  return text.length < SHORT
    ? parse()
    : withDeadline("reading the Markdown of this block", parse, LIMITS.computeSeconds);
}

export function serialise(fragments: readonly Fragment[], style: Style): string {
  return joinMarkdown(fragments).reduceRight<string>((rest, fragment) => {
    const text = printFragment(fragment, style);
    // Kept wording runs to the end of the body if no heading stops it, and then holds the rest.
    const holdsRest =
      typeof fragment !== "string" && fragment.type === "kept" && text.endsWith(rest);
    return holdsRest ? text : [text, rest].filter(Boolean).join("\n\n");
  }, "");
}

/** Markdown is printed as a whole, since what stands before a list decides its bullet. */
function joinMarkdown(fragments: readonly Fragment[]): Settled[] {
  const joined: Settled[] = [];
  for (const given of fragments) {
    const fragment = isEither(given) ? given.text : given;
    const last = joined.at(-1);
    if (typeof last !== "string" || typeof fragment !== "string") joined.push(fragment);
    else joined[joined.length - 1] = `${last}\n\n${fragment}`;
  }
  return joined;
}

function printFragment(fragment: Settled, style: Style): string {
  if (typeof fragment === "string") {
    if (fragment.length < SHORT && PLAIN.test(fragment)) return fragment;
    const printed = printedByStyle.get(style) ?? new Map<string, string>();
    printedByStyle.set(style, printed);
    return remember(printed, fragment, () => print(parseMarkdown(fragment), style));
  }
  if (fragment.type === "kept") return fragment.text;
  return print({ type: "root", children: [fragment] }, style);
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
