// Every way in which the versions of markdown-magic give different bytes for the same input.
import { MARKDOWN_MAGIC_CONFIGS } from "../../config/file-names.js";
import { versionParts } from "../../config/versions.js";

export interface Profile {
  /**
   * Versions 1 and 2 share their grammar, options, notices, contents list and calling convention.
   * Version 3 rewrote all of those.
   */
  readonly generation: "classic" | "modern";
  /** The default words of its tags. */
  readonly open: string;
  readonly close: string;
  /** The first that a folder has is the one that counts. */
  readonly configs: readonly string[];
  readonly builtIns: readonly BuiltInName[];
  /** Whether a block on one line stays there when its text has no line break. */
  readonly keepsInline: boolean;
  /** Whether it drops the blank lines round a result. */
  readonly trimsResult: boolean;
  /** Whether it indents blank lines too, and lines that are already indented as far. */
  readonly indentsEveryLine: boolean;
  /** Whether a transform gets the old text less its indentation and outer blank lines. */
  readonly dedentsContent: boolean;
  /** The deepest level in a contents list, and the bullets that it cycles through. */
  readonly tocDepth: number;
  readonly tocBullets: string;
  /** What a custom transform gets from a tag with no options. */
  readonly noOptions: "null" | "empty";
  /** Whether FILE takes `sections` and `headings`. */
  readonly selectsSections: boolean;
  readonly obeysMdIgnore: boolean;
}

export type BuiltInName =
  "CODE" | "FILE" | "REMOTE" | "TOC" | "sectionToc" | "fileTree" | "install" | "wordCount";

export const V2: Profile = {
  generation: "classic",
  open: "AUTO-GENERATED-CONTENT:START",
  close: "AUTO-GENERATED-CONTENT:END",
  configs: ["markdown.config.js", "md-magic.config.js"],
  builtIns: ["REMOTE", "FILE", "CODE", "TOC"],
  keepsInline: true,
  trimsResult: false,
  indentsEveryLine: true,
  dedentsContent: false,
  tocDepth: 4,
  tocBullets: "-",
  noOptions: "empty",
  selectsSections: false,
  obeysMdIgnore: false,
};

const V1: Profile = {
  ...V2,
  builtIns: ["REMOTE", "CODE", "TOC"],
  keepsInline: false,
  tocDepth: 6,
  tocBullets: "-*+",
  noOptions: "null",
};

export const V3: Profile = {
  ...V2,
  generation: "modern",
  open: "doc-gen",
  close: "end-doc-gen",
  configs: ["md.config.js"],
  builtIns: [...V2.builtIns, "sectionToc", "fileTree", "install", "wordCount"],
  trimsResult: true,
  indentsEveryLine: false,
};

export const V4: Profile = {
  ...V3,
  open: "docs",
  close: "/docs",
  configs: ["md.config.js", "markdown.config.js"],
  trimsResult: false,
  indentsEveryLine: true,
  dedentsContent: true,
  selectsSections: true,
  obeysMdIgnore: true,
};

/** Undefined for a range with no number, such as `latest` or a git address. */
export function profileOf(version: string | number | undefined): Profile | undefined {
  const [major] = versionParts(version);
  return major === undefined ? undefined : ([V1, V1, V2, V3][major] ?? V4);
}

export function configNames(profile: Profile | undefined): readonly string[] {
  return profile?.configs ?? MARKDOWN_MAGIC_CONFIGS;
}
