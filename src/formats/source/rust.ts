import type { SyntaxNode } from "@lezer/common";
import { parser } from "@lezer/rust";
import { slice, type Span } from "../../text/source.js";
import { DOC_ATTRIBUTE, filesIncludedBy, fromRustDoc } from "./docs/rustdoc.js";
import { commentsAbove, type Declaration, type Language, type Outline } from "./language.js";
import { childrenNamed, readSyntax } from "./lezer.js";

const OUTER_DOC = /^\/(?:\/\/(?!\/)|\*\*[^*/])/;
const INNER_DOC = /^\/[/*]!/;
const ITEM = /Item$|^MacroDefinition$|^EnumVariant$|^FieldDeclaration$|^AssociatedType$/;

function outline(text: string): Outline {
  const { top, comments, faults, textOf, spanOf } = readSyntax(parser, text);
  const innerDocs = (scope: SyntaxNode | undefined): Span[] =>
    childrenNamed(scope, /Comment$|^InnerAttribute$/)
      .filter((one) => INNER_DOC.test(textOf(one)) || DOC_ATTRIBUTE.test(textOf(one)))
      .map(spanOf);
  /** `.Trait`, or `.impl` for a block of the type's own. */
  const traitOf = (item: SyntaxNode): string => {
    const trait = textOf(item.getChild("for")?.prevSibling);
    return `.${trait.replace(/\s+|\w+::/g, "") || "impl"}`;
  };
  const declarations: Declaration[] = [];
  const impls: Declaration[] = [];
  const visit = (
    scope: SyntaxNode | undefined,
    outer: string,
    within?: Declaration["impl"],
  ): void => {
    for (const node of childrenNamed(scope, ITEM)) {
      const [item = node] = node.name === "AttributeItem" ? childrenNamed(node, ITEM) : [];
      const [members] = childrenNamed(item, /(?:Declaration|Variant)List$/);
      const isImpl = item.name === "ImplItem";
      const own = textOf(isImpl ? implemented(item) : childrenNamed(item, /Identifier$/)[0]);
      // The attributes of a field or a variant are its siblings.
      const attributes = childrenNamed(node, /^Attribute$/);
      let first = node;
      for (
        let one = node.prevSibling;
        one && /^Attribute$|Comment$/.test(one.name);
        one = one.prevSibling
      )
        if (one.name === "Attribute") attributes.push((first = one));
      const around = [
        ...commentsAbove(text, comments, first.from),
        ...comments.filter(({ start }) => start > first.from && start < item.from),
      ];
      const docs = [
        ...around.filter((span) => OUTER_DOC.test(slice(text, span))),
        ...attributes.filter((one) => DOC_ATTRIBUTE.test(textOf(one))).map(spanOf),
        ...innerDocs(members),
      ].sort((a, b) => a.start - b.start);
      const impl = isImpl
        ? { start: item.from, name: outer + own + traitOf(item) }
        : within && { ...within, name: `${within.name}.${own}` };
      const declaration = {
        name: outer + own,
        start: first.from,
        end: spanOf(node).end,
        docs,
        impl,
      };
      if (own !== "") (isImpl ? impls : declarations).push(declaration);
      visit(members, own === "" ? outer : `${outer}${own}.`, impl);
    }
  };
  visit(top, "");
  // Where the type is declared elsewhere, its name stands for its `impl` blocks.
  const declared = new Set(declarations.map(({ name }) => name));
  const all = [
    ...declarations,
    ...impls.map((one) => (declared.has(one.name) ? { ...one, name: one.impl?.name ?? "" } : one)),
  ];
  return { declarations: all.sort((a, b) => a.start - b.start), docs: innerDocs(top), faults };
}

/** The name of the type that an `impl` is for, less its path, its parameters and any `&`. */
function implemented(node: SyntaxNode | undefined): SyntaxNode | undefined {
  if (!node || node.name === "TypeIdentifier") return node;
  return implemented(childrenNamed(node, /Type$|TypeIdentifier$/).at(-1));
}

export const RUST: Language = {
  outline,
  markdownOf: fromRustDoc,
  filesIn: filesIncludedBy,
  countErrors: (text) => outline(text).faults.length,
};
