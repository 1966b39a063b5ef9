// What the hook says about bodies that it did not expect.
import { mayReadAnything } from "../../core/block.js";
import { type Diagnostic } from "../../core/diagnostic.js";
import { diagnosticAt, type LocatedBlock } from "../../core/document.js";
import type { Rendering } from "../../core/policy.js";
import { startOfFile } from "../../text/source.js";
import type { Commit } from "./commit.js";

export const REPLACED_TEXT = "replaced-text";

export function unaccounted(located: LocatedBlock): Diagnostic {
  const { dialect, name } = located.block;
  return diagnosticAt(located, "warning", {
    code: "unaccounted",
    message: `the block "${name}" is kept as staged: it is not what we would render, and a script may fill it`,
    remedy: `\`docs-staged update\` renders it. To put the hook in charge, set "dialects": { "${dialect}": true } in the config.`,
  });
}

export function prettierExplains({ document }: LocatedBlock): Diagnostic {
  return {
    severity: "note",
    code: "prettier",
    message: "Prettier has formatted generated text here, so the hook follows it",
    remedy: 'Set "prettier": true in the config, so that `update` follows it too.',
    place: startOfFile(document.source.path),
  };
}

/** Says how to get replaced text back. Empty if the file is not staged, since HEAD has it. */
export function replacedText({ document }: LocatedBlock, { changes }: Commit): Diagnostic[] {
  const { path } = document.source;
  const oid = changes.find((change) => change.path === path)?.after?.oid;
  if (oid === undefined) return [];
  return [
    {
      severity: "note",
      code: REPLACED_TEXT,
      message: "text in a block was replaced that is in no commit",
      remedy: `To see the file as you staged it, run: git show ${oid}`,
      place: startOfFile(path),
    },
  ];
}

const SLOW_MS = 1000;

export function slowCode({ trace }: Rendering): Diagnostic[] {
  const code = trace.outsideTime > SLOW_MS ? trace.code.filter(mayReadAnything) : [];
  return code.map(({ label, place }) => ({
    severity: "note",
    code: "slow-code",
    message: `${label} runs on every commit, and took over a second`,
    remedy:
      "List the files that it reads: under `watch` for a command, under `inputs` for a script.",
    place,
  }));
}
