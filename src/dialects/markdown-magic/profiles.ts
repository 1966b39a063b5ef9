// Every way in which the versions of markdown-magic give different bytes for the same input.
// These are the last release of each major version; releases.ts has the earlier ones.
import { MARKDOWN_MAGIC_CONFIGS } from "./file-names.js";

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
  /** Whether it lets the text touch a tag that had no line break next to it. */
  readonly mayTouchTags: boolean;
  /** Which headings a contents list leaves out, and how it nests and folds the rest. */
  readonly tocRules: "earliest" | "classic" | "modern";
  /** How a contents list finds its headings, and makes their text and slugs. */
  readonly tocLinks: "classic" | "modern";
  /** Whether a title is left out of a classic list only if the file starts with it. */
  readonly titleOpensFile: boolean;
  /** Whether a classic list is indented from level 1, even if no heading has that level. */
  readonly indentsFromTitle: boolean;
  /** The deepest level in a contents list, and the bullets that it cycles through. */
  readonly tocDepth: number;
  readonly tocBullets: string;
  /** What a custom transform gets from a tag with no options. */
  readonly noOptions: "null" | "empty";
  /** Whether FILE takes `sections` and `headings`. */
  readonly selectsSections: boolean;
  readonly trimsFrontMatter: boolean;
  /** Whether CODE puts the language of its fence in lower case. */
  readonly lowersLanguage: boolean;
  /** The options of built-in transforms that it takes no notice of, though other releases do. */
  readonly lacksOptions: readonly string[];
  /** Whether `open` alone is a pattern for the names in tags. */
  readonly readsNames: boolean;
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
  mayTouchTags: false,
  tocRules: "classic",
  tocLinks: "classic",
  titleOpensFile: false,
  indentsFromTitle: false,
  tocDepth: 4,
  tocBullets: "-",
  noOptions: "empty",
  selectsSections: false,
  trimsFrontMatter: false,
  lowersLanguage: false,
  lacksOptions: [],
  readsNames: false,
  obeysMdIgnore: false,
};

export const V1: Profile = {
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
  tocRules: "modern",
  tocLinks: "modern",
  trimsFrontMatter: true,
  lowersLanguage: true,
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
  readsNames: true,
  obeysMdIgnore: true,
};

export function configNames(profile: Profile | undefined): readonly string[] {
  return profile?.configs ?? MARKDOWN_MAGIC_CONFIGS;
}
