import type { Command } from "../command.js";

export const INIT: Command = {
  name: "init",
  about: "Wire the hook into the project's hook manager",
  flags: {
    manager: {
      choices: [
        "husky",
        "pre-commit",
        "prek",
        "lefthook",
        "simple-git-hooks",
        "git",
        "git-config",
        "lint-staged",
        "nano-staged",
      ],
      value: "NAME",
      about: "Choose it; lint-staged and nano-staged get a task",
    },
    "dry-run": { about: "Show the changes, and make none" },
    readme: {
      value: "TEMPLATE",
      optional: true,
      about: "Write a starter instead: full, standard-basic or standard-full",
    },
    explicit: { about: "With --readme: a tag for each part, not header and footer" },
    force: { about: "With --readme: replace an existing readme" },
  },
  examples: [
    "docs-staged init",
    "docs-staged init --manager lint-staged --dry-run",
    "docs-staged init --readme standard-basic",
  ],
  load: () => import("./init.js"),
};
