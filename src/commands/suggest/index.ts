import type { Command } from "../command.js";

export const SUGGEST: Command = {
  name: "suggest",
  operands: "[paths...]",
  about: "Find the copies in documents that could be blocks, and those that have drifted",
  flags: { write: { about: "Put tags round the exact copies, in the work tree" } },
  examples: ["docs-staged suggest", "docs-staged suggest docs --write"],
  load: () => import("./suggest.js"),
};
