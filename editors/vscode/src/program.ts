// Finding the docs-staged that serves a folder.
import { existsSync, readFileSync, realpathSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";

export interface Program {
  readonly command: string;
  readonly args: readonly string[];
  readonly env?: NodeJS.ProcessEnv;
}

const INSTALLED = "node_modules/docs-staged/dist/cli/main.cjs";

/** Undefined for a folder that has no use for it. Throws if it has, and the program is missing. */
export function findProgram(folder: string, setting: string): Program | undefined {
  if (setting !== "") return named(folder, setting);
  const folders = projectFolders(folder);
  const installed = folders.map((one) => join(one, INSTALLED)).find((file) => existsSync(file));
  if (installed !== undefined) return fromFile(installed);
  if (!folders.some(dependsOnUs)) return undefined;
  throw new Error(
    "it is not in node_modules. Install the project's packages, or set docs-staged.path",
  );
}

function named(folder: string, setting: string): Program {
  if (!/[\\/]/.test(setting)) return { command: setting, args: [] };
  const file = resolve(folder, setting.replace(/^~(?=[\\/])/, homedir));
  if (existsSync(file)) return fromFile(file);
  throw new Error(`${file} does not exist. Correct docs-staged.path`);
}

/** A script runs in the editor's own Node, so that none is needed on PATH. */
function fromFile(file: string): Program {
  return /\.[cm]?js$/.test(realpathSync(file))
    ? { command: process.execPath, args: [file], env: { ELECTRON_RUN_AS_NODE: "1" } }
    : { command: file, args: [] };
}

/** The folder, and those above it in its repository. Any further up is not the project's. */
function projectFolders(start: string): string[] {
  const folders = [];
  for (let folder = start; ; folder = dirname(folder)) {
    folders.push(folder);
    if (existsSync(join(folder, ".git"))) return folders;
    if (folder === dirname(folder)) return [start];
  }
}

function dependsOnUs(folder: string): boolean {
  try {
    const manifest = JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as {
      dependencies?: object;
      devDependencies?: object;
    };
    return "docs-staged" in { ...manifest.dependencies, ...manifest.devDependencies };
  } catch {
    return false;
  }
}
