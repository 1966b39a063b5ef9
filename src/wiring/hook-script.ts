// Puts the lines of hooks/ into a hook, and keeps whatever it already does.
import fs from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { readShellScript } from "../formats/shell/script.js";
import { shellWord } from "../text/quoting.js";
import { applyEdits, sourceFromText, type Source } from "../text/source.js";
import type { Step } from "./step.js";

export const HOOK_NAMES = ["pre-commit", "pre-merge-commit", "pre-push"] as const;
export type HookName = (typeof HOOK_NAMES)[number];

/** Every bundle is two folders below the package. */
export const PACKAGE_FOLDER = fileURLToPath(new URL("../..", import.meta.url));

export const OWN_COMMAND_KEY = "docs-staged.command";
const SHARED_NOTE = "# docs-staged: runs only in a repository whose own config asks for it.\n";
const ASKS = `if docs_staged=$(git config --local ${OWN_COMMAND_KEY}); then`;
const OPT_IN_LINES = `${SHARED_NOTE}${ASKS} sh -c "$docs_staged" || exit; fi\n`;

const SHEBANG = "#!/bin/sh\n";
const SHELL = /^#!.*\b(?:ba|da|k|z|a)?sh\b/;
const KEEP_FAILURE = "hook_status=$?\n[ $hook_status = 0 ] || exit $hook_status\n";
const NOTE_ROOT = "hook_root=$PWD\n";
const RETURN_TO_ROOT = 'cd "$hook_root" || exit';
const OUR_CALL = /^\(\n( {2}cd .*\n)? {2}set -- (.*)\n {2}command -v [^]*?\n\) \|\| exit$/gm;

const OUR_PUSH_CALL =
  /^pushed_refs=\$\(cat\).*\n(?:.*\n {2}set -- (.*)|if docs_staged=.*)\n[^]*?^PUSHED_REFS$/gm;
/** What only prepares a script's environment. */
const PREAMBLE = /^(?:(?:#.*|[ \t]*|(?:\.|source|export|set) (?!.*\bcat\b).*[^\\\n]|PATH=.*)\n)*/;

/** What follows the name of our program in a hook. */
export const argumentsFor = (hook: HookName): string[] =>
  hook === "pre-push" ? ["check", "--pushed"] : [];

export const bearsOn = (hook: HookName): Step["bearsOn"] =>
  hook === "pre-commit" ? undefined : hook === "pre-push" ? "pushes" : "merges";

export function isShellScript(text: string): boolean {
  return text.startsWith("#!") ? SHELL.test(text) : !text.includes("\0");
}

/** A script with each set of our lines as the one call that it stands for. */
export function withPlainCalls(text: string, ownCommand: string | undefined): string {
  return text
    .replace(OPT_IN_LINES, () => (ownCommand === undefined ? "" : `${ownCommand} || exit\n`))
    .replace(OUR_PUSH_CALL, (_, call: string | undefined) => {
      const command = call === undefined ? ownCommand : `npx ${call}`;
      return command === undefined ? "" : `${command} check --pushed || exit`;
    })
    .replace(OUR_CALL, (_, returns: string | undefined, call: string) => {
      // Like npx, they fall back to PATH.
      return `${returns ? "cd $(git rev-parse --show-toplevel)\n" : ""}npx ${call} || exit`;
    });
}

/** The lines of hooks/ that run a program, by default from `node_modules/.bin` or PATH. */
export function linesFor(hook: HookName, program: string, command?: readonly string[]): string {
  const script = fs.readFileSync(join(PACKAGE_FOLDER, "hooks", hook), "utf8").slice(SHEBANG.length);
  const own =
    program === "docs-staged"
      ? script
      : script.replace(/^#.*\n/, "").replaceAll("docs-staged", program);
  return command ? own.replace(/(?<=set -- ).*/, () => command.map(shellWord).join(" ")) : own;
}

/** For a hook that other repositories share. It does nothing in those. */
export function optInLines(hook: HookName): string {
  if (hook !== "pre-push") return OPT_IN_LINES;
  const call = `${ASKS} printf '%s\\n' "$pushed_refs" | sh -c "$docs_staged check --pushed" || exit; fi`;
  return linesFor(hook, "docs-staged")
    .replace(/^#.*\n/, SHARED_NOTE)
    .replace(/^printf [^]*?^\) \|\| exit$/m, () => call);
}

/** `before` is the hook at `path`, if there is one. */
export function addToHook(
  path: string,
  before: Source | undefined,
  lines: string,
  program: string,
): Step {
  const purpose = `runs ${program}`;
  if (!before?.text.trim()) {
    const after = sourceFromText(path, SHEBANG + lines);
    return { kind: "write", path, before, after, executable: true, purpose };
  }

  const { text } = before;
  // Ours go first there, since any command may use up the refs that git sends.
  if (lines.includes("pushed_refs=") && isShellScript(text)) {
    const start = PREAMBLE.exec(text)?.[0].length ?? 0;
    const after = applyEdits(before, [{ start, end: start, text: `${lines}\n` }]);
    return { kind: "write", path, before, after, purpose };
  }
  // What stands after an `exit` or `exec` may never run.
  const { firstExit } = readShellScript(text);
  const at = firstExit === undefined ? text.length : text.lastIndexOf("\n", firstExit) + 1;
  const rest = text.slice(at).trimStart();
  if (!isShellScript(text) || /^exec .*(?:lint|nano)-staged/.test(rest)) {
    const cause = isShellScript(text)
      ? "ends with exec, and docs-staged must run after that command"
      : "is not a shell script";
    const remedy = `Have it run ${program} last, as these lines do.`;
    return { kind: "manual", path, reason: `${path} ${cause}`, remedy, snippet: lines.trimEnd() };
  }
  // The status of the last command was the hook's, and must still stop the commit.
  const keepsStatus = /^(?:$|exit[ \t]*(?:"?\$\?"?)?[ \t]*(?:\n|$))/.test(rest);
  // Git starts a hook in the root, where our paths start too.
  const changesFolder = /^[^#\n]*\b(?:cd|pushd)\s/m.test(text.slice(0, at));
  const ours = changesFolder ? lines.replace(/^\($/m, () => `(\n  ${RETURN_TO_ROOT}`) : lines;
  // A test of the command before must still see that command's status.
  const [keep, restore] =
    !keepsStatus && /^.*\$\?/.test(rest) ? ["hook_status=$?\n", "(exit $hook_status)\n"] : ["", ""];
  const gap = text[at - 1] === "\n" || at === 0 ? "" : "\n";
  const added = `${gap}${keepsStatus ? KEEP_FAILURE : keep}\n${ours}${restore}`;
  const top = /^#!.*\n/.exec(text)?.[0].length ?? 0;
  const after = applyEdits(before, [
    { start: top, end: top, text: ours === lines ? "" : NOTE_ROOT },
    { start: at, end: at, text: added },
  ]);
  return { kind: "write", path, before, after, purpose };
}
