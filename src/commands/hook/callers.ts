// Which program has started the hook, where that decides what it is about to stage.
import type { Environment } from "../../os/environment.js";
import { ancestorCommands } from "../../os/processes.js";
import { latestStashes } from "../../repository/git/listing.js";
import type { Repository } from "../../repository/git/repository.js";

const LONGEST_COMMIT_MS = 60 * 60 * 1000;
const STAGING_RUNNER =
  /^\S*node\S* (?:-\S+ )*(?:.*[\\/])?(?:lint-staged|nano-staged)(?:\.js|[\\/]lib[\\/]bin\.js)?(?: |$)/;

/** Git exports the commit's author date, which is when it started unless it is amended or given. */
export function commitStart(env: Environment): number {
  const given = Number(/^@(\d+)/.exec(env.GIT_AUTHOR_DATE ?? "")?.[1]) * 1000;
  const earliest = Date.now() - LONGEST_COMMIT_MS;
  return given > earliest && given <= Date.now() ? given : earliest;
}

/** lint-staged sets one of two variables for its tasks, and most often keeps a stash meanwhile. */
export async function isLintStagedTask(repository: Repository, env: Environment): Promise<boolean> {
  if (![env.NO_COLOR, env.FORCE_COLOR].includes("true")) return false;
  return (await hasBackupStash(repository, env)) || isTaskOfRunner();
}

export async function hasBackupStash(repository: Repository, env: Environment): Promise<boolean> {
  return (await latestStashes(repository)).some(
    ({ time, subject }) =>
      subject.includes("lint-staged automatic backup") && time >= commitStart(env),
  );
}

/** Whether lint-staged or nano-staged runs us. Both stage the files that they name. */
export function isTaskOfRunner(): boolean {
  return ancestorCommands().some((command) => STAGING_RUNNER.test(command));
}
