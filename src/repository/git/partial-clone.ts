// Git fetches a blob that a partial clone lacks as soon as it is read, one round trip for each.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { Problem } from "../../core/diagnostic.js";
import type { Repository } from "./repository.js";
import { runGit, tryGit } from "./run.js";

export function isPartialClone({ commonDir }: Repository): boolean {
  try {
    return readdirSync(join(commonDir, "objects", "pack")).some((name) =>
      name.endsWith(".promisor"),
    );
  } catch {
    return false;
  }
}

/** Stands in front of the blobs that are not here, and fetches the wanted ones together. */
export class AbsentBlobs {
  private readonly wanted = new Set<string>();

  private constructor(
    private readonly repository: Repository,
    private readonly absent: Set<string>,
  ) {}

  static async of(repository: Repository, commits: readonly string[]): Promise<AbsentBlobs> {
    if (commits.length === 0 || !isPartialClone(repository)) {
      return new AbsentBlobs(repository, new Set());
    }
    const args = ["rev-list", "--objects", "--no-walk", "--no-object-names", "--missing=print"];
    const output = await runGit(repository, [...args, ...commits, "--"]);
    return new AbsentBlobs(repository, new Set(output.match(/(?<=^\?)\w+/gm)));
  }

  get any(): boolean {
    return this.absent.size > 0;
  }

  /** Whether some read has gone without its blob since the last fetch. */
  get missed(): boolean {
    return this.wanted.size > 0;
  }

  /** True if the blob must not be read yet. It is then part of the next fetch. */
  defer(oid: string): boolean {
    if (this.absent.has(oid)) this.wanted.add(oid);
    return this.absent.has(oid);
  }

  /** Repeats `work` until it has had every blob: once more for each level of includes. */
  async complete<T>(work: () => Promise<T>): Promise<T> {
    for (;;) {
      const result = await work();
      if (!this.missed) return result;
      await this.fetchWanted();
    }
  }

  private async fetchWanted(): Promise<void> {
    const { repository } = this;
    const config = await tryGit(repository, ["config", "--get-regexp", "^remote\\..*\\.promisor$"]);
    const remote = /^remote\.(.*)\.promisor true$/m.exec(config.stdout.toString())?.[1] ?? "origin";
    const args = [
      "-c",
      "fetch.negotiationAlgorithm=noop",
      "fetch",
      "--no-tags",
      "--no-write-fetch-head",
      "--recurse-submodules=no",
      "--no-auto-gc",
      "--filter=blob:none",
      "--stdin",
      "--",
      remote,
    ];
    const { code, stderr } = await tryGit(repository, args, [...this.wanted, ""].join("\n"));
    if (code !== 0) {
      throw new Problem({
        code: "git-failed",
        message: "this partial clone lacks files that may hold blocks, and fetching them failed",
        detail: stderr.trim(),
        remedy: "Try again when the remote can be reached. They are fetched only once.",
      });
    }
    for (const oid of this.wanted) this.absent.delete(oid);
    this.wanted.clear();
  }
}
