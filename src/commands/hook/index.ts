import type { Command } from "../command.js";

export const HOOK: Command = {
  name: "",
  operands: "[files...]",
  about: "The hook: refresh the blocks that the staged files affect",
  flags: {
    mode: {
      choices: ["stage", "write", "block"],
      about: "Stage the fix, write it for review, or only show it",
    },
    "will-stage": {
      about:
        "Read the named files, or all staged ones, from the work tree: the caller stages them next",
    },
  },
  examples: ["docs-staged", "docs-staged --mode block"],
  load: () => import("./run.js"),
};
