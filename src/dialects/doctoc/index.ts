import { FLAG, TEXT, wholeNumber } from "../../config/schema-parts.js";
import type { Dialect } from "../dialect.js";
import { SITES } from "./options.js";

export const DOCTOC: Dialect = {
  name: "doctoc",
  about: "`true`, `false`, or settings for doctoc's tags.",
  keys: {
    site: { enum: SITES },
    title: TEXT,
    notitle: FLAG,
    minlevel: wholeNumber(0),
    maxlevel: wholeNumber(1),
    all: FLAG,
    entryprefix: TEXT,
    mintocitems: wholeNumber(1),
    documentLinesMin: wholeNumber(0),
    tocHeaderContent: TEXT,
    tocFooterContent: TEXT,
    tocTitlePaddingBefore: wholeNumber(0, 1),
    tocItemsIndentationWidth: wholeNumber(0, 16),
  },
  hint: /(?:<!--|\{\/\*) END doctoc /,
  unannounced: "hinted",
  isLateAddition: true,
  packages: ["doctoc"],
  command: {
    counts: (args) => !args.includes("--stdout") && !args.includes("-s"),
    letters: { t: "title", T: "notitle", m: "maxlevel" },
    idleFlags: ["syntax", "toc-location", "toc-pragma-style", "loglevel"],
  },
  load: async () => (await import("./scanner.js")).openDoctoc,
};
