// Puts the lines of hooks/ into a hook, and keeps whatever it already does.
import fs from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { isTable } from "../data/values.js";
import { shellWord } from "../text/quoting.js";
import { applyEdits, sourceFromText } from "../text/source.js";
import type { Step } from "./step.js";
import type { Survey } from "./survey.js";

export const HOOK_NAMES = ["pre-commit", "pre-merge-commit"] as const;
export type HookName = (typeof HOOK_NAMES)[number];

/** Every bundle is two folders below the package. */
export const PACKAGE_FOLDER = fileURLToPath(new URL("../..", import.meta.url));

const SHEBANG = "#!/bin/sh\n";
const SHELL = /^#!.*\b(?:ba|da|k|z|a)?sh\b/;
const KEEP_FAILURE = "hook_status=$?\n[ $hook_status = 0 ] || exit $hook_status\n";
const NOTE_ROOT = "hook_root=$PWD\n";
const RETURN_TO_ROOT = 'cd "$hook_root" || exit';

export interface HookLine {
  /** The hook's file. */
  readonly path: string;
  readonly name: HookName;
  readonly program: "docs-staged" | "lint-staged";
  /** How to run the program, if not from `node_modules/.bin` or PATH. */
  readonly command: readonly string[] | undefined;
}

/** Whether a hook runs the program, by itself or through a script of package.json. */
export function hookRuns(survey: Survey, path: string, program: string): boolean {
  const code = (survey.read(path)?.text ?? "").replace(/^\s*#.*/gm, "");
  const words = new Set(code.split(/[\s;&|()"']+/));
  const scripts = survey.manifests.flatMap(({ scripts: all }) =>
    isTable(all) ? Object.entries(all) : [],
  );
  const called = scripts.filter(([name]) => words.has(name)).map(([, line]) => String(line));
  return [code, ...called].some((text) => new RegExp(`(?<![\\w-])${program}(?![\\w-])`).test(text));
}

function linesFor({ name, program, command }: HookLine): string {
  const script = fs.readFileSync(join(PACKAGE_FOLDER, "hooks", name), "utf8").slice(SHEBANG.length);
  const own =
    program === "docs-staged"
      ? script
      : script.replace(/^#.*\n/, "").replaceAll("docs-staged", program);
  return command ? own.replace(/(?<=set -- ).*/, () => command.map(shellWord).join(" ")) : own;
}

export function addToHook(survey: Survey, line: HookLine): Step[] {
  const { path, program } = line;
  if (hookRuns(survey, path, program)) return [];
  const before = survey.read(path);
  const lines = linesFor(line);
  const purpose = `runs ${program}`;
  if (!before?.text.trim()) {
    return [
      {
        kind: "write",
        path,
        before,
        after: sourceFromText(path, SHEBANG + lines),
        executable: true,
        purpose,
      },
    ];
  }

  const { text } = before;
  // Nothing after a last `exit` or `exec` would run.
  const ending = /^(?:exit|exec)\b.*(?=(?:\n[ \t]*(?:#.*)?)*$(?![^]))/m.exec(text);
  const isShell = text.startsWith("#!") ? SHELL.test(text) : !text.includes("\0");
  if (!isShell || ending?.[0].includes("lint-staged")) {
    const reason = `${path} ${isShell ? "ends with exec, and docs-staged must run after lint-staged" : "is not a shell script"}`;
    return [
      {
        kind: "manual",
        path,
        reason,
        remedy: `Have it run ${program} last, as these lines do.`,
        snippet: lines.trimEnd(),
      },
    ];
  }
  // The status of the last command was the hook's, and must still stop the commit.
  const keepsStatus = !ending || /^exit\s*(?:"?\$\?"?)?\s*$/.test(ending[0]);
  const at = ending?.index ?? text.length;
  // Git starts a hook in the root, where our paths start too.
  const changesFolder = /^[^#\n]*\b(?:cd|pushd)\s/m.test(text);
  const ours = changesFolder ? lines.replace(/^\($/m, () => `(\n  ${RETURN_TO_ROOT}`) : lines;
  const added = `${text[at - 1] === "\n" || at === 0 ? "" : "\n"}${keepsStatus ? KEEP_FAILURE : ""}\n${ours}`;
  const top = /^#!.*\n/.exec(text)?.[0].length ?? 0;
  const after = applyEdits(before, [
    { start: top, end: top, text: changesFolder ? NOTE_ROOT : "" },
    { start: at, end: at, text: added },
  ]);
  return [{ kind: "write", path, before, after, purpose }];
}

/** Git passes over a hook that is not executable. */
export function requireExecutable(survey: Survey, path: string): Step[] {
  const mode = fs.statSync(resolve(survey.root, path), { throwIfNoEntry: false })?.mode ?? 0o100;
  if (mode & 0o100 || process.platform === "win32") return [];
  const reason = `${path} is not executable, so git does not run it`;
  return [{ kind: "manual", path, reason, remedy: `Run: chmod +x ${shellWord(path)}` }];
}
