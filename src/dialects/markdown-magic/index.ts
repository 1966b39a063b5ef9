import { ANY, either, FLAG, mapOf, TEXT } from "../../config/schema-parts.js";
import type { Dialect } from "../dialect.js";
import { MARKDOWN_MAGIC_CONFIGS } from "./file-names.js";

export const MARKDOWN_MAGIC: Dialect = {
  name: "markdown-magic",
  about: "`true`, `false`, or settings for markdown-magic's tags.",
  keys: {
    transforms: mapOf(ANY),
    matchWord: TEXT,
    open: TEXT,
    close: either(TEXT, FLAG),
    syntax: TEXT,
    failOnMissingTransforms: FLAG,
    failOnMissingRemote: FLAG,
  },
  hint: /AUTO-GENERATED-CONTENT:END|(?:<!--|\/\*)[^\w<]{0,20}(?:\/docs|end-doc-gen)\b/i,
  unannounced: "hinted",
  packages: ["markdown-magic"],
  related: { configs: [...MARKDOWN_MAGIC_CONFIGS, ".md-ignore"] },
  load: async () => (await import("./scanner.js")).openMarkdownMagic,
  unreadTags: {
    hint: /:START\b|\b(?:CODE|FILE|REMOTE)\b[^<>]{0,200}\b(?:src|url)\s*=/,
    load: async () => (await import("./other-words.js")).findUnreadTags,
  },
};
