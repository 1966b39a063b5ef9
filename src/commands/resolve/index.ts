import type { Command } from "../command.js";

export const RESOLVE: Command = {
  name: "resolve",
  about: "Settle the conflicts that lie inside blocks, and stage the files that have no other",
  flags: {},
  examples: ["docs-staged resolve"],
  load: () => import("./resolve.js"),
};
