import type { SyntaxNode } from "@lezer/common";
import { parser } from "@lezer/rust";
import { dedent, trimEdges } from "../../text/lines.js";
import { slice, splice, type Span } from "../../text/source.js";
import { replaceOutsideCode } from "../markdown/code.js";
import { definitionsByLabel, normalLabel } from "../markdown/definitions.js";
import { findLeaves } from "../markdown/leaves.js";
import {
  commentsAbove,
  commentText,
  type Declaration,
  type Language,
  type Outline,
} from "./language.js";
import { childrenNamed, readSyntax } from "./lezer.js";

const OUTER_DOC = /^\/(?:\/\/(?!\/)|\*\*[^*/])/;
const INNER_DOC = /^\/[/*]!/;
const ITEM = /Item$|^MacroDefinition$|^EnumVariant$|^FieldDeclaration$/;

function outline(text: string): Outline {
  const { top, comments, faults, textOf, spanOf } = readSyntax(parser, text);
  const innerDocs = (scope: SyntaxNode | undefined): Span[] =>
    childrenNamed(scope, /Comment$/)
      .filter((one) => INNER_DOC.test(textOf(one)))
      .map(spanOf);
  const declarations: Declaration[] = [];
  const impls: Declaration[] = [];
  const visit = (scope: SyntaxNode | undefined, outer: string): void => {
    for (const node of childrenNamed(scope, ITEM)) {
      const [item = node] = node.name === "AttributeItem" ? childrenNamed(node, ITEM) : [];
      const [members] = childrenNamed(item, /(?:Declaration|Variant)List$/);
      const isImpl = item.name === "ImplItem";
      const own = textOf(isImpl ? implemented(item) : childrenNamed(item, /Identifier$/)[0]);
      // The attributes of a field or a variant are its siblings.
      let first = node;
      for (
        let one = node.prevSibling;
        one && /^Attribute$|Comment$/.test(one.name);
        one = one.prevSibling
      )
        if (one.name === "Attribute") first = one;
      const around = [
        ...commentsAbove(text, comments, first.from),
        ...comments.filter(({ start }) => start > first.from && start < item.from),
      ];
      const docs = [
        ...around.filter((span) => OUTER_DOC.test(slice(text, span))),
        ...innerDocs(members),
      ];
      const declaration = { name: outer + own, start: first.from, end: spanOf(node).end, docs };
      if (own !== "") (isImpl ? impls : declarations).push(declaration);
      visit(members, own === "" ? outer : `${outer}${own}.`);
    }
  };
  visit(top, "");
  // Where the type is declared elsewhere, its name stands for its `impl` blocks.
  const declared = new Set(declarations.map(({ name }) => name));
  const all = [...declarations, ...impls.filter(({ name }) => !declared.has(name))];
  return { declarations: all.sort((a, b) => a.start - b.start), docs: innerDocs(top), faults };
}

/** The name of the type that an `impl` is for, less its path, its parameters and any `&`. */
function implemented(node: SyntaxNode | undefined): SyntaxNode | undefined {
  if (!node || node.name === "TypeIdentifier") return node;
  return implemented(childrenNamed(node, /Type$|TypeIdentifier$/).at(-1));
}

/** What rustdoc allows after a fence of Rust. */
const TEST_FLAGS =
  /^(?:[\s,]|rust|ignore\S*|no_run|should_panic|compile_fail|test_harness|standalone_crate|edition\d+|E\d+)*$/;
const ITEM_LINK =
  /\[(`[^`\n]+`)\](?![([:])|\[([^\]\n]+)\](?:\((?:\w+::[\w:!]+(?:\(\))?|[A-Z]\w+)\)|\[`?\w+::[\w:]+`?\])/g;
const ITEM_DEFINITION = /^\[[^\]\n]+\]:[ \t]*(?:\w+::[\w:!]+(?:\(\))?|[A-Z]\w+)[ \t]*(?:\n|$)/gm;

function markdownOf(comments: readonly string[]): string {
  const text = dedent(comments.map(commentText).join("\n"));
  const fences = [...findLeaves(text)].filter(({ kind }) => kind === "fence");
  const edits = fences.flatMap((fence) => {
    const [, ticks = "", info = "", rest = ""] =
      /^([`~]+)(.*)([^]*)/.exec(slice(text, fence)) ?? [];
    const shown = rest.replace(/\n[ \t]*#(?: .*)?(?=\n)/g, "").replace(/^([ \t]*)##/gm, "$1#");
    return TEST_FLAGS.test(info) ? { ...fence, text: `${ticks}rust${shown}` } : [];
  });
  // A link to an item works only in rustdoc, so its text alone is kept.
  const page = replaceOutsideCode(splice(text, edits), ITEM_DEFINITION, () => "");
  const defined = definitionsByLabel(page);
  return trimEdges(
    replaceOutsideCode(page, ITEM_LINK, ([link, code, label = ""]) =>
      code !== undefined && defined.has(normalLabel(code)) ? link : (code ?? label),
    ),
  );
}

export const RUST: Language = {
  outline,
  markdownOf,
  countErrors: (text) => outline(text).faults.length,
};
