import { spawnSync } from "node:child_process";
import fs from "node:fs";
import test from "ava";
import path from "node:path";
import { CHECKOUT } from "./project.js";

/** The path of something in a package of test/tools. */
export function tool(...parts) {
  return path.join(CHECKOUT, "test", "tools", "node_modules", ...parts);
}

function isInstalled(program, ...args) {
  return spawnSync(program, [...args, "--version"]).status === 0;
}

/** Declares tests that need a program. Without it they are skipped, or in CI they fail. */
export function needing(name, program, ...args) {
  if (isInstalled(program, ...args)) return test;
  const reason = `${name} is not installed`;
  return (title, implementation) => {
    if (process.env.CI === "true") test(title, (t) => t.fail(reason));
    else test.skip(`${title} (${reason})`, implementation);
  };
}

/** Links programs into a project, as an install would. */
export function install(project, programs) {
  fs.mkdirSync(project.path("node_modules/.bin"), { recursive: true });
  for (const [name, file] of Object.entries(programs)) {
    fs.symlinkSync(file, project.path(`node_modules/.bin/${name}`));
  }
  if (project.exists(".git")) project.write({ ".git/info/exclude": "node_modules\n" });
  return project;
}

export const HUSKY = path.join(CHECKOUT, "node_modules", "husky", "bin.js");
export const LEFTHOOK = tool(".bin", "lefthook");
/** For each version, the Node that runs it and its script. */
export const LINT_STAGED = {
  16: [
    process.execPath,
    path.join(CHECKOUT, "node_modules", "lint-staged", "bin", "lint-staged.js"),
  ],
  17: [tool("node", "bin", "node"), tool("lint-staged", "bin", "lint-staged.js")],
};
export const PREK = tool("@j178", "prek-linux-x64-gnu", "prek");

const [major, minor] = /(\d+)\.(\d+)/
  .exec(spawnSync("git", ["--version"]).stdout)
  .slice(1)
  .map(Number);

/** Declares tests that need a git which Debian does not have yet. `.ci/run` runs them with one. */
export function needingGit(version) {
  const [wantedMajor, wantedMinor] = version.split(".").map(Number);
  if (major > wantedMajor || (major === wantedMajor && minor >= wantedMinor)) return test;
  return (title, implementation) => test.skip(`${title} (needs git ${version})`, implementation);
}
