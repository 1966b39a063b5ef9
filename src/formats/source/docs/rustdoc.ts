// Rust's doc comments and `doc` attributes as Markdown.
import { dedent, trimEdges } from "../../../text/lines.js";
import { slice, splice } from "../../../text/source.js";
import { codeSpan, replaceOutsideCode } from "../../markdown/code.js";
import { definitionsByLabel, normalLabel } from "../../markdown/definitions.js";
import { findLeaves } from "../../markdown/leaves.js";
import { commentText, type DocSetting } from "../language.js";

/** Of two that depend on a feature, the one for a build that has it counts. */
export const DOC_ATTRIBUTE =
  /^#!?\[\s*(?:doc\s*=\s*([^]*)|cfg_attr\s*\((?!\s*not\b)[^]*?,\s*doc\s*=\s*([^]*)\))\s*\]$/;

const STRING = /r(#*)"([^]*?)"\1|"((?:\\[^]|[^"\\])*)"/g;
const INCLUDE = /^include_str!\s*\(\s*"([^"]+)",?\s*\)$/;
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", t: "\t", r: "" };

function valueIn(attribute: string): string | undefined {
  const [, plain, conditional] = DOC_ATTRIBUTE.exec(attribute) ?? [];
  return (plain ?? conditional)?.trim().replace(/,$/, "");
}

export function filesIncludedBy(comments: readonly string[]): string[] {
  return comments.flatMap((one) => INCLUDE.exec(valueIn(one) ?? "")?.[1] ?? []);
}

/** What only the compiler could work out stays as it was typed. */
function attributeText(value: string, { included }: DocSetting): string {
  const file = included.get(INCLUDE.exec(value)?.[1] ?? "");
  if (file !== undefined) return file.trimEnd();
  if (!/^(?:concat!\s*\([\s,]*\))?$/.test(value.replace(STRING, "")))
    return codeSpan(value.replace(/\s+/g, " "));
  const strings = Array.from(
    value.matchAll(STRING),
    ([, , raw, plain = ""]) =>
      raw ??
      plain.replace(
        /\\\n\s*|\\(.)/g,
        (_, sign: string | undefined) => ESCAPES[sign ?? ""] ?? sign ?? "",
      ),
  );
  return strings.join("").replace(/^ /, "");
}

/** What rustdoc allows after a fence of Rust. */
const TEST_FLAGS =
  /^(?:[\s,]|rust|ignore\S*|no_run|should_panic|compile_fail|test_harness|standalone_crate|edition\d+|E\d+)*$/;

const PATH = String.raw`(?:[a-z]+@)?(?:&(?:mut )?|::)?\w+(?:<[^<>\n]*>)?(?:::\w+(?:<[^<>\n]*>)?)*(?:\(\)|!)?(?:#[\w.-]+)?`;
/** An item, or a page of rustdoc's own output. Neither leads anywhere from a README. */
const ITEM = new RegExp(
  String.raw`^\x60?(?:${PATH}|(?:[\w.]+/)*(?:(?:struct|enum|trait|fn|macro|type|constant|static|primitive|attr|derive)\.\w+|index)\.html(?:#\S*)?|#(?:ty)?(?:method|variant|associated\w+|structfield)\.\w+)\x60?$`,
);
const DEFINITION = /^[ \t]*\[([^\]\n]+)\]:[ \t]*\n?[ \t]*(\S+)[ \t]*(?:\n|$)/gm;
const LINK =
  /(?<![!\\\w\]])\[((?:`[^`\n]+`|[^[\]`])+)\](?:\(((?:[^()\s]|\(\))+)\)|\[((?:`[^`\n]+`|[^[\]`])*)\]|(?![([]))/g;

export function fromRustDoc(comments: readonly string[], setting: DocSetting): string {
  const lines = comments.filter((one) => one.startsWith("/")).map(commentText);
  const margin = Math.min(...lines.filter(Boolean).map((line) => line.search(/\S|$/)));
  const parts = comments.map((one) =>
    one.startsWith("/")
      ? commentText(one).slice(margin)
      : attributeText(valueIn(one) ?? "", setting),
  );
  const text = dedent(parts.join("\n"));
  const fences = [...findLeaves(text)].filter(({ kind }) => kind === "fence");
  const edits = fences.flatMap((fence) => {
    const [, ticks = "", info = "", rest = ""] =
      /^([`~]+)(.*)([^]*)/.exec(slice(text, fence)) ?? [];
    const shown = rest.replace(/\n[ \t]*#(?: .*)?(?=\n)/g, "").replace(/^([ \t]*)##/gm, "$1#");
    return TEST_FLAGS.test(info) ? { ...fence, text: `${ticks}rust${shown}` } : [];
  });
  return trimEdges(withoutItemLinks(splice(text, edits)));
}

/** A link to an item works only in rustdoc, so its text alone is kept. */
function withoutItemLinks(text: string): string {
  const ofItems = new Set<string>();
  const page = replaceOutsideCode(text, DEFINITION, ([definition, label = "", target = ""]) => {
    if (!ITEM.test(target)) return definition;
    ofItems.add(normalLabel(label));
    return "";
  });
  const defined = definitionsByLabel(page);
  return replaceOutsideCode(page, LINK, ([link, label = "", inline, reference]) => {
    const target = inline ?? (reference === "" ? undefined : reference) ?? label;
    if (inline === undefined && defined.has(normalLabel(target))) return link;
    // `[x]` and `[1]` in a sentence are no items.
    const isItem =
      target === label
        ? /^`[^`]+`$/.test(label) || (ITEM.test(label) && /^[A-Z]\w|::|[!)]$/.test(label))
        : ITEM.test(target);
    return isItem || ofItems.has(normalLabel(target))
      ? label.replace(/^(`?)[a-z]+@(?=\w+(?:::\w+)*\1$)/, "$1")
      : link;
  });
}
