// What to say of comments that are nearly a block.
import type { Scan } from "../../core/block.js";
import type { Diagnostic, Finding } from "../../core/diagnostic.js";
import { placeAt, type Source } from "../../text/source.js";
import { findTransform } from "./names.js";
import type { FoundTag } from "./pairs.js";
import { V4 } from "./profiles.js";
import type { Settings } from "./settings.js";

export function reportStrays(
  strays: readonly FoundTag[],
  source: Source,
  settings: Settings,
): Required<Pick<Scan, "diagnostics" | "advice">> {
  const diagnostics: Diagnostic[] = [];
  const advice: Finding[] = [];
  for (const stray of strays.filter((one) => !isProse(one, settings))) {
    const finding = { ...describe(stray), place: placeAt(source, stray.comment.start) };
    const isFatal = stray.tag.kind === "open" && stray.vocabulary.profile.generation === "modern";
    if (isFatal) diagnostics.push({ severity: "error", ...finding });
    else advice.push(finding);
  }
  return { diagnostics, advice };
}

/** Any comment may start with the word "docs", so only a call of a known transform counts. */
function isProse({ tag, vocabulary }: FoundTag, settings: Settings): boolean {
  if (tag.kind === "close" || (vocabulary.open !== V4.open && !vocabulary.names)) return false;
  if (tag.kind === "malformed") return true;
  const hasOnlyOptions = tag.optionText.trim() === "" || tag.optionText.includes("=");
  return !hasOnlyOptions || !findTransform(tag.name, vocabulary.profile, settings);
}

function describe({ tag, vocabulary }: FoundTag): Finding {
  const { open, close, names, grammar } = vocabulary;
  switch (tag.kind) {
    case "open":
      return {
        code: "unclosed-tag",
        message: `the block "${tag.name}" has no closing tag`,
        remedy: `End it with a comment that holds \`${names ? `/${tag.name}` : close}\`, before the next block.`,
      };
    case "close":
      return {
        code: "stray-tag",
        message: "this closing tag follows no opening tag, so nothing above it is filled",
        remedy: `Start the opening comment with \`${open}\` and a name, or remove this one.`,
      };
    case "malformed":
      return {
        code: "bad-tag",
        message: `this comment has the word "${open}", but no name of a transform after it`,
        remedy: `Write it as in \`${open} ${grammar === "classic" ? "(TOC)" : "TOC"}\`.`,
      };
  }
}
