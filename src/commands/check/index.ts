import type { Command } from "../command.js";

export const CHECK: Command = {
  name: "check",
  operands: "[paths...]",
  about: "Show the stale blocks of the work tree, and write nothing",
  flags: {
    since: { value: "REF", about: "Only blocks affected since the merge base with REF" },
    pushed: { about: "As a pre-push hook: only blocks that went stale in the pushed commits" },
    strict: { about: "Exit with 1 on a warning too" },
  },
  examples: ["docs-staged check", "docs-staged check --strict --since origin/main --format github"],
  load: () => import("./check.js"),
};
