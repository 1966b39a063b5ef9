import type { Tagged } from "../../core/block.js";
import type { Diagnostic, Finding } from "../../core/diagnostic.js";
import type { Comment } from "../../formats/markdown/comments.js";
import { placeAt, type Source } from "../../text/source.js";
import { findClosings, spansOf } from "../pairing.js";
import { hasBadName, nearlyMatches, parseTag, type Tag } from "./tags.js";
import { tagFault } from "./transformers.js";

export interface Pair extends Tagged {
  readonly tag: Tag;
  /** Set for a provider that is not closed, whose body and close are then empty. */
  readonly fault?: Finding;
}

export interface Pairing {
  /** In the order of the file. None is inside a consumer, but any may be inside a provider. */
  readonly pairs: readonly Pair[];
  readonly diagnostics: readonly Diagnostic[];
  readonly advice: readonly Finding[];
}

export interface FileKind {
  /** In a source file, a lone tag may be part of a string, and is passed over. */
  readonly isMarkdown: boolean;
  readonly isTemplate: boolean;
  /** mdt reads no hyphen in a name, and passes over a malformed tag in a source file. */
  readonly isUnderMdt: boolean;
}

interface Found {
  readonly comment: Comment;
  readonly tag: Tag;
}

export function pairTags(source: Source, comments: readonly Comment[], kind: FileKind): Pairing {
  const advice: Finding[] = [];
  const warnings: Diagnostic[] = [];
  const found: Found[] = [];
  for (const comment of comments) {
    const tag = parseTag(comment.inner);
    const isUnread = tag?.name.includes("-")
      ? kind.isUnderMdt || tagFault(tag)
      : kind.isUnderMdt && !kind.isMarkdown && tag?.fault;
    if (!tag || isUnread || (tag.kind === "close" && tag.fault)) {
      if (kind.isMarkdown && hasBadName(comment.inner))
        warnings.push({ ...nearMiss(source, comment), severity: "warning" });
      else if (nearlyMatches(comment.inner)) advice.push(nearMiss(source, comment));
      continue;
    }
    if (tag.kind === "provider" && kind.isMarkdown && !kind.isTemplate)
      advice.push(misplaced(source, comment, tag));
    found.push({ comment, tag });
  }
  const { pairs, diagnostics } = outermost(source, found, kind);
  return { pairs, diagnostics: [...diagnostics, ...warnings], advice };
}

function outermost(
  source: Source,
  found: readonly Found[],
  kind: FileKind,
): Omit<Pairing, "advice"> {
  const pairs: Pair[] = [];
  const diagnostics: Diagnostic[] = [];
  const providerEnds: number[] = [];
  const closings = findClosings(found, {
    nesting: "any",
    groupOf: ({ tag }) => tag.name,
    roleOf: ({ tag }) => (tag.kind === "close" ? "closes" : "opens"),
  });
  const paired = new Set(closings.values());
  let bodyEnd = 0;
  for (const one of found.filter((other) => !paired.has(other))) {
    const { comment, tag } = one;
    const closing = closings.get(one)?.comment;
    if (tag.kind === "provider" && !kind.isTemplate) continue;
    while ((providerEnds.at(-1) ?? Infinity) <= comment.start) providerEnds.pop();
    const inBody = comment.start < bodyEnd;
    const limit = inBody ? bodyEnd : (providerEnds.at(-1) ?? Infinity);
    const place = (): Diagnostic["place"] => placeAt(source, comment.start);

    if (tag.kind === "close") {
      if (kind.isMarkdown && !inBody) diagnostics.push({ ...stray(tag), place: place() });
    } else if (!closing || closing.start >= limit) {
      if (!kind.isMarkdown && !closing) continue;
      const fault = { ...unclosed(tag), place: place() };
      // Such a comment may be another tool's.
      if (tag.name.includes("-")) diagnostics.push({ ...fault, severity: "warning" });
      else if (tag.kind !== "provider") diagnostics.push(fault);
      else pairs.push({ tag, name: tag.name, ...spansOf(comment), fault });
    } else if (!inBody) {
      pairs.push({ tag, name: tag.name, ...spansOf(comment, closing) });
      if (tag.kind === "provider") providerEnds.push(closing.start);
      else bodyEnd = closing.start;
    }
  }
  return { pairs, diagnostics };
}

function stray({ name }: Tag): Diagnostic {
  return {
    severity: "warning",
    code: "stray-tag",
    message: `this closing tag has no opening tag named "${name}"`,
    remedy: "Remove it, or correct the opening tag.",
  };
}

function unclosed({ name }: Tag): Diagnostic {
  return {
    severity: "error",
    code: "unclosed-tag",
    message: `the block "${name}" is not closed`,
    remedy: `Add <!-- {/${name}} --> after its text: outside any code, and inside any block that holds this one.`,
  };
}

function nearMiss(source: Source, comment: Comment): Finding {
  return {
    code: "near-miss",
    message: "this comment looks like a tag, but is not read as one",
    remedy:
      "Write {=name}, {@name} or {/name}, with only letters, digits, _ and - in the name. Under an mdt.toml, a name has no -.",
    place: placeAt(source, comment.start),
  };
}

function misplaced(source: Source, comment: Comment, { name }: Tag): Finding {
  return {
    code: "misplaced-provider",
    message: `the provider "${name}" is not read, since this is no template file`,
    remedy: "Move it to a file named *.t.md.",
    place: placeAt(source, comment.start),
  };
}
