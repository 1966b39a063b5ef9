import { ANY, mapOf } from "../../config/schema-parts.js";
import type { Dialect } from "../dialect.js";

export const REVISE: Dialect = {
  name: "revise",
  about: "`true`, `false`, or settings for revise-static-content's tags.",
  keys: { values: mapOf(ANY) },
  hint: /<!--\s*\/(?:include|insert)\s*-->/,
  unannounced: "hinted",
  packages: ["revise-static-content"],
  load: async () => (await import("./scanner.js")).openRevise,
};
