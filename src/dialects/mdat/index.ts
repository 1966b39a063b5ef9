import { ANY, either, FLAG, mapOf, TEXT, TEXTS } from "../../config/schema-parts.js";
import type { Dialect } from "../dialect.js";
import { MDAT_CONFIGS, REMARK_CONFIGS } from "./file-names.js";

export const MDAT: Dialect = {
  name: "mdat",
  about: "`true`, `false`, or settings for mdat's tags.",
  keys: {
    rules: mapOf(ANY),
    ruleFiles: TEXTS,
    keywordPrefix: TEXT,
    closingPrefix: TEXT,
    metaCommentIdentifier: TEXT,
    addMetaComment: either(FLAG, TEXT),
    assetsPath: TEXT,
    packageFile: TEXT,
  },
  hint: /<!--/,
  unannounced: "never",
  packages: ["mdat", "mdat-readme"],
  configs: MDAT_CONFIGS,
  manifestKey: "mdat",
  related: {
    packagePrefixes: ["mdat-plugin-"],
    configs: REMARK_CONFIGS,
    manifestKeys: ["remarkConfig"],
  },
  load: async () => (await import("./scanner.js")).openMdat,
};
