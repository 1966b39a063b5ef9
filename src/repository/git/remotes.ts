import { once } from "../../text/memo.js";
import type { Repository } from "./repository.js";
import { runGit } from "./run.js";

const FILE_ON_FORGE = /^https?:\/\/(?:www\.)?([^/]+\/.+?)\/(?:-\/)?(?:blob|tree)\/([^/]+)\//i;

/** Gives the start of an address, up to the path, if that is on the main branch of one of the remotes. */
export function ownPrefixes(repository: Repository): (url: string) => Promise<string | undefined> {
  const known = once(async () => {
    const [remotes, heads] = await Promise.all([
      runGit(repository, ["remote", "-v"]),
      runGit(repository, ["for-each-ref", "--format=%(symref:lstrip=3)", "refs/remotes/*/HEAD"]),
    ]);
    const addresses = remotes.matchAll(
      /\t(?:\w+:\/\/)?(?:[^@/\s]+@)?([^:/\s]+)(?::\d+(?=\/))?[:/](\S+?)(?:\.git)?\/? /g,
    );
    return {
      homes: Array.from(addresses, ([, host = "", path = ""]) => `${host}/${path}`.toLowerCase()),
      branches: ["HEAD", "main", "master", ...(heads.match(/\S+/g) ?? [])],
    };
  });
  return async (url) => {
    const [prefix, home = "", branch = ""] = FILE_ON_FORGE.exec(url) ?? [];
    if (prefix === undefined) return undefined;
    const { homes, branches } = await known();
    return homes.includes(home.toLowerCase()) && branches.includes(branch) ? prefix : undefined;
  };
}
