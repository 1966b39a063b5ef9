import type { ReaderOptions } from "../config/settings-reader.js";
import { Problem, toDiagnostic, type Diagnostic } from "../core/diagnostic.js";
import { ScriptLoader } from "../project-code/scripts.js";
import { ObjectReader } from "../repository/git/objects.js";
import { AbsentBlobs } from "../repository/git/partial-clone.js";
import { openRepository, type Repository } from "../repository/git/repository.js";
import { fileProblem } from "../os/file-errors.js";
import { openSite, skips, type Site } from "./discover.js";
import { GitObjects } from "../repository/snapshots/git-objects.js";
import { overlay, type Replacements } from "../repository/snapshots/overlay.js";
import { MAX_READ_BYTES } from "../core/snapshot.js";
import { gitWorkTree, plainWorkTree } from "../repository/snapshots/work-tree.js";
import { givenConfig, realFolder } from "./arguments.js";
import type { CommonOptions } from "./result.js";

export interface SessionOptions extends CommonOptions {
  readonly trusted?: boolean;
  /** Unsaved text to lay over the files, given the root that their paths start at. */
  readonly unsaved?: (root: string) => Replacements;
}

/** The work tree as one run of a command sees it, with or without git. */
export interface Session extends Site {
  readonly root: string;
  readonly cwd: string;
  readonly readerOptions: ReaderOptions;
  readonly git: { readonly repository: Repository; readonly objects: GitObjects } | undefined;
  /** An error for each folder that may hold blocks, but whose files nothing can tell. */
  readonly unlisted: readonly Diagnostic[];
}

export async function withSession<T>(
  options: SessionOptions,
  work: (session: Session) => Promise<T>,
): Promise<T> {
  const cwd = realFolder(options.cwd);
  const repository = await openRepository(cwd, options.env).catch((error: unknown) => {
    if (error instanceof Problem) return undefined;
    throw error;
  });
  if (!repository) return work(await openSession({ ...options, cwd }, undefined));

  const objectReader = new ObjectReader(repository, MAX_READ_BYTES);
  try {
    const objects = new GitObjects(repository, objectReader, await AbsentBlobs.of(repository, []));
    return await work(await openSession({ ...options, cwd }, { repository, objects }));
  } finally {
    objectReader.close();
  }
}

async function openSession(options: SessionOptions, git: Session["git"]): Promise<Session> {
  const { cwd, trusted } = options;
  const root =
    git?.repository.root ?? (await (await import("../config/find-root.js")).findRoot(cwd));
  const readerOptions = {
    trusted,
    config: givenConfig(root, options),
    scripts: new ScriptLoader(root),
  };

  async function open(alsoListed: readonly string[]): Promise<Session> {
    let workTree;
    let closed: ReadonlyMap<string, unknown> = new Map();
    if (git) workTree = await gitWorkTree(git.repository, git.objects, alsoListed);
    else {
      const { walk, withoutIgnored } = await import("../repository/snapshots/walk.js");
      const listing = withoutIgnored(root, await walk(root));
      workTree = plainWorkTree(root, listing.files.concat(alsoListed));
      closed = listing.closed;
    }
    const snapshot = options.unsaved ? overlay(workTree, options.unsaved(root)) : workTree;
    const site = await openSite(snapshot, readerOptions);
    const unlisted = [...closed]
      .filter(([path]) => !skips(site.workspace.projectOf(path), path.slice(0, -1)))
      .map(([path, error]) => toDiagnostic(fileProblem("read", path, error)));
    return { ...site, root, cwd, readerOptions, git, unlisted };
  }

  const session = await open([]);
  const unfiltered = session.workspace.projects.filter(({ config }) => config.disableGitignore);
  if (unfiltered.length === 0) return session;
  const { walk } = await import("../repository/snapshots/walk.js");
  const listings = await Promise.all(unfiltered.map(({ folder }) => walk(root, folder)));
  return open(listings.flatMap(({ files }) => files));
}
