import type { Command } from "../command.js";

export const KEEP: Command = {
  name: "keep",
  operands: "[paths...]",
  about: "Carry hand edits in blocks back to their sources",
  flags: { "dry-run": { about: "Show the diff, and write nothing" } },
  examples: ["docs-staged keep", "docs-staged keep README.md --dry-run"],
  load: () => import("./keep.js"),
};
