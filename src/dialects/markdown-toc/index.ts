import { either, FLAG, TEXT, TEXTS, wholeNumber } from "../../config/schema-parts.js";
import type { Dialect } from "../dialect.js";

export const MARKDOWN_TOC: Dialect = {
  name: "markdown-toc",
  about: "`true`, `false`, or settings for markdown-toc's tags.",
  keys: {
    maxdepth: wholeNumber(0),
    firsth1: FLAG,
    bullets: either(TEXT, TEXTS),
    indent: TEXT,
    append: TEXT,
    stripHeadingTags: FLAG,
  },
  hint: /<!-- toc -->/,
  // oclif writes the same tags.
  unannounced: "never",
  isLateAddition: true,
  packages: ["markdown-toc"],
  command: {
    counts: (args) => args.includes("-i"),
    hookArgs: { "pre-commit-hooks-nodejs": ["-i"] },
  },
  load: async () => (await import("./scanner.js")).openMarkdownToc,
};
