// Every command and flag. Parsing, `--help` and the docs all come from here.
import type { Command, Flag } from "./command.js";

export const COMMON_FLAGS: Readonly<Record<string, Flag>> = {
  cwd: { value: "DIR", about: "Run as if started in this folder" },
  config: { value: "FILE", about: "Use this config in place of the one found" },
  format: { choices: ["text", "json", "github"], about: "How to print the result" },
  quiet: { short: "q", about: "Print no diff, summary or warning" },
  verbose: { about: "Print stack traces, and what a silent hook checked" },
  "no-color": { about: "Print no colour" },
  help: { short: "h", about: "Print the help of a command" },
  version: { about: "Print the version" },
};

export const HOOK: Command = {
  name: "",
  operands: "[files...]",
  about: "The hook: refresh the blocks that the staged files affect",
  flags: {
    mode: {
      choices: ["stage", "write", "block"],
      about: "Stage the fix, write it for review, or only show it",
    },
  },
  examples: ["docs-staged", "docs-staged --mode block"],
  load: () => import("./commands/hook.js"),
};

export const COMMANDS: readonly Command[] = [
  {
    name: "check",
    operands: "[paths...]",
    about: "Show the stale blocks of the work tree, and write nothing",
    flags: { since: { value: "REF", about: "Only blocks affected since the merge base with REF" } },
    examples: ["docs-staged check", "docs-staged check --since origin/main --format github"],
    load: () => import("./commands/check.js"),
  },
  {
    name: "update",
    operands: "[paths...]",
    about: "Refresh the blocks of the work tree, and leave the index alone",
    flags: {
      "dry-run": { about: "Show the diff, and write nothing" },
      out: { value: "DIR", about: "Write rendered copies there, and leave the sources alone" },
      print: { about: "Print the rendered files, and leave the sources alone" },
      "strip-tags": { about: "Drop the tags from what --out or --print gives" },
    },
    examples: [
      "docs-staged update",
      "docs-staged update 'docs/**/*.md' --dry-run",
      "docs-staged update README.md --print --strip-tags",
    ],
    load: () => import("./commands/update.js"),
  },
];
