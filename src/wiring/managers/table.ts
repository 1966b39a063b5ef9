import { gitConfig, plainGit } from "./git.js";
import { husky, husky4 } from "./husky.js";
import { lefthook } from "./lefthook.js";
import type { Manager } from "./manager.js";
import { preCommit, prek } from "./pre-commit.js";
import { simpleGitHooks } from "./simple-git-hooks.js";

export { RUNNERS } from "./task-runners.js";

export const PLAIN_GIT = plainGit;

/** Where several are configured and git calls none, the first is taken. */
export const MANAGERS: readonly Manager[] = [
  husky4,
  husky,
  prek,
  preCommit,
  lefthook,
  simpleGitHooks,
  gitConfig,
  plainGit,
];
