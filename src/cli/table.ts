// Every command and flag. Parsing, `--help` and the docs all come from here.
import type { Command, Flag } from "../commands/command.js";

export const COMMON_FLAGS: Readonly<Record<string, Flag>> = {
  cwd: { value: "DIR", about: "Run as if started in this folder" },
  config: { value: "FILE", about: "Use this config in place of the one found" },
  format: { choices: ["text", "json", "github"], about: "How to print the result" },
  quiet: { short: "q", about: "Print no diff, summary or warning" },
  verbose: { about: "Print every place of a cause, stack traces, and what a silent hook checked" },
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
    "will-stage": {
      about:
        "Read the named files, or all staged ones, from the work tree: the caller stages them next",
    },
  },
  examples: ["docs-staged", "docs-staged --mode block"],
  load: () => import("../commands/hook/run.js"),
};

export const COMMANDS: readonly Command[] = [
  {
    name: "check",
    operands: "[paths...]",
    about: "Show the stale blocks of the work tree, and write nothing",
    flags: {
      since: { value: "REF", about: "Only blocks affected since the merge base with REF" },
      strict: { about: "Exit with 1 on a warning too" },
    },
    examples: [
      "docs-staged check",
      "docs-staged check --strict --since origin/main --format github",
    ],
    load: () => import("../commands/check/run.js"),
  },
  {
    name: "update",
    operands: "[paths...]",
    about: "Refresh the blocks of the work tree, and leave the index alone",
    flags: {
      "dry-run": { about: "Show the diff, and write nothing" },
      out: { value: "DIR", about: "Write rendered copies there, and leave the sources alone" },
      watch: { about: "Keep running, and refresh the blocks that each saved file affects" },
      print: { about: "Print the rendered files, and leave the sources alone" },
      "strip-tags": { about: "Drop the tags from what --out or --print gives" },
    },
    examples: [
      "docs-staged update",
      "docs-staged update 'docs/**/*.md' --dry-run",
      "docs-staged update README.md --print --strip-tags",
    ],
    load: () => import("../commands/update/run.js"),
  },
  {
    name: "list",
    about: "Show the providers, their consumers, orphans and unused providers",
    flags: {
      format: { choices: ["text", "json", "github", "mermaid"], about: "How to print the result" },
    },
    examples: ["docs-staged list", "docs-staged list --format mermaid"],
    load: () => import("../commands/list/run.js"),
  },
  {
    name: "why",
    operands: "PATH",
    about: "Show the blocks that depend on a file, and what its own blocks read",
    flags: {},
    examples: ["docs-staged why package.json", "docs-staged why README.md --format json"],
    load: () => import("../commands/why/run.js"),
  },
  {
    name: "init",
    about: "Wire the hook into the project's hook manager",
    flags: {
      manager: {
        choices: [
          ...["husky", "pre-commit", "prek", "lefthook", "simple-git-hooks", "git", "git-config"],
          ...["lint-staged", "nano-staged"],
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
    load: () => import("../commands/init/run.js"),
  },
  {
    name: "doctor",
    about: "Check the wiring, config, tags and data, with a remedy for each finding",
    flags: {},
    examples: ["docs-staged doctor"],
    load: () => import("../commands/doctor/run.js"),
  },
  {
    name: "lsp",
    endsProcess: true,
    about: "Run the language server on stdio",
    flags: { stdio: { about: "Has no effect; some editors pass it" } },
    examples: ["docs-staged lsp"],
    load: () => import("../lsp/command.js"),
  },
];
