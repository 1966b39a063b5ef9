// Parsing, `--help` and the docs all come from here.
import { CHECK } from "../commands/check/index.js";
import type { Command, Flag } from "../commands/command.js";
import { DOCTOR } from "../commands/doctor/index.js";
import { INIT } from "../commands/init/index.js";
import { KEEP } from "../commands/keep/index.js";
import { LIST } from "../commands/list/index.js";
import { RESOLVE } from "../commands/resolve/index.js";
import { SUGGEST } from "../commands/suggest/index.js";
import { UPDATE } from "../commands/update/index.js";
import { WHY } from "../commands/why/index.js";
import { LSP } from "../lsp/command.js";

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

export const COMMANDS: readonly Command[] = [
  CHECK,
  UPDATE,
  KEEP,
  RESOLVE,
  SUGGEST,
  LIST,
  WHY,
  INIT,
  DOCTOR,
  LSP,
];
