import { TEXT } from "../../config/schema-parts.js";
import type { Dialect } from "../dialect.js";
import { IGNORE_FILE } from "./file-names.js";

export const EMBEDME: Dialect = {
  name: "embedme",
  about: "`true`, `false`, or settings for embedme's fences.",
  keys: { sourceRoot: TEXT },
  hint: /<!--\s*embedme /,
  unannounced: "hinted",
  isLateAddition: true,
  packages: ["embedme"],
  related: { configs: [IGNORE_FILE] },
  command: { counts: (args) => !args.includes("--stdout"), limitsFiles: true },
  load: async () => (await import("./scanner.js")).openEmbedme,
};
