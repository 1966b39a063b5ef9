import type { Command } from "../command.js";

export const LIST: Command = {
  name: "list",
  about: "Show the providers, their consumers, orphans and unused providers",
  flags: {
    format: { choices: ["text", "json", "github", "mermaid"], about: "How to print the result" },
  },
  examples: ["docs-staged list", "docs-staged list --format mermaid"],
  load: () => import("./list.js"),
};
