import type { Dialect } from "../dialect.js";
import { EXTRA_EXTENSIONS, isTemplate, MDT_EXTENSIONS } from "./file-names.js";

export const MDT: Dialect = {
  name: "mdt",
  about: "The native tags. They are on unless this is `false`.",
  hint: /(?:<!--|\{\/\*)\s*(?:\{\s*[=@~]|[=@]\s*\{)/,
  unannounced: "always",
  extensions: [...MDT_EXTENSIONS, ...EXTRA_EXTENSIONS, "ejs"],
  mayHoldProviders: isTemplate,
  load: async () => (await import("./scanner.js")).openMdt,
};
