import type { ReaderOptions } from "../config/settings-reader.js";
import { Problem, toDiagnostic, type Diagnostic } from "../core/diagnostic.js";
import { MAX_READ_BYTES, type Snapshot } from "../core/snapshot.js";
import { fileProblem } from "../os/file-errors.js";
import { ScriptLoader } from "../project-code/scripts.js";
import { ObjectReader } from "../repository/git/objects.js";
import { AbsentBlobs } from "../repository/git/partial-clone.js";
import { openRepository, type Repository } from "../repository/git/repository.js";
import { sweepTemporaries } from "../repository/git/temporaries.js";
import { GitObjects } from "../repository/snapshots/git-objects.js";
import { gitWorkTree, plainWorkTree } from "../repository/snapshots/work-tree.js";
import { givenConfig, realFolder } from "./arguments.js";
import { openDocs, skips, type ConfiguredDocs } from "./discover.js";
import { Git } from "./git.js";
import type { CommonOptions } from "./result.js";

export interface WorkTreeOptions extends CommonOptions {
  readonly trusted?: boolean;
  /** Lays unsaved text over the files. */
  readonly unsaved?: (files: Snapshot) => Snapshot;
}

/** The work tree as one run of a command sees it, with or without git. */
export interface WorkTree {
  readonly docs: ConfiguredDocs;
  readonly root: string;
  readonly cwd: string;
  readonly git: Git | undefined;
  /** An error for each folder that may hold blocks, but whose files nothing can tell. */
  readonly unlisted: readonly Diagnostic[];
}

export async function withWorkTree<T>(
  options: WorkTreeOptions,
  work: (workTree: WorkTree) => Promise<T>,
): Promise<T> {
  const cwd = realFolder(options.cwd);
  const repository = await openRepository(cwd, options.env).catch((error: unknown) => {
    if (error instanceof Problem) return undefined;
    throw error;
  });
  const open = async (git?: Git): Promise<T> => work(await openWorkTree({ ...options, cwd }, git));
  return repository ? withGit(options, open, repository) : open();
}

export async function withGit<T>(
  options: WorkTreeOptions,
  work: (git: Git) => Promise<T>,
  opened?: Repository,
): Promise<T> {
  const cwd = realFolder(options.cwd);
  const repository = opened ?? (await openRepository(cwd, options.env));
  sweepTemporaries(repository.gitDir);
  const objectReader = new ObjectReader(repository, MAX_READ_BYTES);
  try {
    const objects = new GitObjects(repository, objectReader, await AbsentBlobs.of(repository, []));
    return await work(
      new Git(repository, objects, readerOptionsFor(repository.root, { ...options, cwd })),
    );
  } finally {
    objectReader.close();
  }
}

function readerOptionsFor(root: string, options: WorkTreeOptions): ReaderOptions {
  const { trusted } = options;
  return { trusted, config: givenConfig(root, options), scripts: new ScriptLoader(root) };
}

async function openWorkTree(options: WorkTreeOptions, git: WorkTree["git"]): Promise<WorkTree> {
  const { cwd } = options;
  const root =
    git?.repository.root ?? (await (await import("../config/find-root.js")).findRoot(cwd));
  const readerOptions = git?.readerOptions ?? readerOptionsFor(root, options);

  async function open(alsoListed: readonly string[]): Promise<WorkTree> {
    let files;
    let closed: ReadonlyMap<string, unknown> = new Map();
    if (git) files = await gitWorkTree(git.repository, git.objects, alsoListed);
    else {
      const { walk, withoutIgnored } = await import("../repository/snapshots/walk.js");
      const listing = withoutIgnored(root, await walk(root));
      files = plainWorkTree(root, listing.files.concat(alsoListed));
      closed = listing.closed;
    }
    const snapshot = options.unsaved?.(files) ?? files;
    const docs = await openDocs(snapshot, readerOptions);
    const unlisted = [...closed]
      .filter(([path]) => !skips(docs.projectOf(path), path.slice(0, -1)))
      .map(([path, error]) => toDiagnostic(fileProblem("read", path, error)));
    return { docs, root, cwd, git, unlisted };
  }

  const workTree = await open([]);
  const unfiltered = workTree.docs.projects.filter(({ config }) => config.disableGitignore);
  if (unfiltered.length === 0) return workTree;
  const { walk } = await import("../repository/snapshots/walk.js");
  const listings = await Promise.all(unfiltered.map(({ folder }) => walk(root, folder)));
  return open(listings.flatMap(({ files }) => files));
}
