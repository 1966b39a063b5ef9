import type { Command } from "../command.js";

export const UPDATE: Command = {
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
  load: () => import("./run.js"),
};
