// Which hooks git runs.
import type { Repository } from "./repository.js";
import { records, runGit, tryGit } from "./run.js";

/** A hook that is set with `hook.NAME.command`. */
export interface ConfiguredHook {
  readonly name: string;
  readonly command: string;
}

const WRONG_USAGE = 129;

/** An absolute path. It honours `core.hooksPath`. */
export async function hooksFolder(repository: Repository): Promise<string> {
  const args = ["rev-parse", "--path-format=absolute", "--git-path", "hooks"];
  return (await runGit(repository, args)).replace(/\n$/, "");
}

/** Those that are enabled. Undefined before git 2.54, which ignores such settings. */
export async function configuredHooks(
  repository: Repository,
  event: string,
): Promise<ConfiguredHook[] | undefined> {
  const { code, stdout, stderr } = await tryGit(repository, ["hook", "list", "-z", event]);
  if (code === WRONG_USAGE || stderr.includes("'hook'")) return undefined;
  const hooks = [];
  // A disabled hook has its state and a tab before its name.
  for (const name of records(stdout.toString()).filter((entry) => !entry.includes("\t"))) {
    const command = await configValue(repository, `hook.${name}.command`);
    if (command !== undefined) hooks.push({ name, command });
  }
  return hooks;
}

export function localConfig(repository: Repository, key: string): Promise<string | undefined> {
  return configValue(repository, "--local", key);
}

async function configValue(repository: Repository, ...args: string[]): Promise<string | undefined> {
  const { code, stdout } = await tryGit(repository, ["config", "-z", "--get", ...args]);
  return code === 0 ? stdout.toString().slice(0, -1) : undefined;
}
