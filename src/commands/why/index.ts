import type { Command } from "../command.js";

export const WHY: Command = {
  name: "why",
  operands: "PATH",
  about: "Show the blocks that depend on a file, and what its own blocks read",
  flags: {},
  examples: ["docs-staged why package.json", "docs-staged why README.md --format json"],
  load: () => import("./why.js"),
};
