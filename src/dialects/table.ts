// Just enough of each dialect to tell whether its code has to be loaded.
import type { DialectName } from "../config/config.js";
import { MDAT_CONFIGS } from "../config/file-names.js";
import type { FindUnreadTags, OpenDialect } from "./dialect.js";

export interface DialectEntry {
  readonly name: DialectName;
  /** Matches any text with its default tags, and little else. */
  readonly hint: RegExp;
  /** Where it is on without being announced: everywhere, in a file that `hint` matches, or not. */
  readonly unannounced: "always" | "hinted" | "never";
  /** The packages, config files and package.json key that announce it. */
  readonly packages?: readonly string[];
  readonly configs?: readonly string[];
  readonly manifestKey?: string;
  load(): Promise<OpenDialect>;
  /** For a dialect whose words can be set. The hint matches any text with tags of other words. */
  readonly unreadTags?: { readonly hint: RegExp; load(): Promise<FindUnreadTags> };
}

export const DIALECTS: readonly DialectEntry[] = [
  {
    name: "mdt",
    hint: /(?:<!--|\{\/\*)\s*(?:\{\s*[=@~]|[=@]\s*\{)/,
    unannounced: "always",
    load: async () => (await import("./mdt/scanner.js")).openMdt,
  },
  {
    name: "markdown-magic",
    hint: /AUTO-GENERATED-CONTENT:END|(?:<!--|\/\*)[^\w<]{0,20}(?:\/docs|end-doc-gen)\b/i,
    unannounced: "hinted",
    packages: ["markdown-magic"],
    load: async () => (await import("./markdown-magic/scanner.js")).openMarkdownMagic,
    unreadTags: {
      hint: /:START\b|\b(?:CODE|FILE|REMOTE)\b[^<>]{0,200}\b(?:src|url)\s*=/,
      load: async () => (await import("./markdown-magic/other-words.js")).findUnreadTags,
    },
  },
  {
    name: "mdat",
    hint: /<!--/,
    unannounced: "never",
    packages: ["mdat", "mdat-readme"],
    configs: MDAT_CONFIGS,
    manifestKey: "mdat",
    load: async () => (await import("./mdat/scanner.js")).openMdat,
  },
  {
    name: "revise",
    hint: /<!--\s*\/(?:include|insert)\s*-->/,
    unannounced: "hinted",
    packages: ["revise-static-content"],
    load: async () => (await import("./revise/scanner.js")).openRevise,
  },
];
