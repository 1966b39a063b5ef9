// Having the editor watch the disk, and judging what it reports.
import { pathToFileURL } from "node:url";
import { DidChangeWatchedFilesNotification } from "vscode-languageserver";
import type { Environment } from "../os/environment.js";
import { openRepository } from "../repository/git/repository.js";
import type { Client } from "./client.js";
import { realFile } from "./file-uris.js";

/** Any file may be a source, even one in a part of the repository that the editor has not opened. */
export async function watchFiles(
  { connection, offers }: Client,
  folders: readonly string[],
  env: Environment,
): Promise<void> {
  const roots = await Promise.all(folders.map((folder) => rootOf(folder, env)));
  const patterns = [...new Set(roots)].map((root) => ({
    baseUri: pathToFileURL(root).href,
    pattern: "**/*",
  }));
  const globs = offers.relativePatterns && patterns.length > 0 ? patterns : ["**/*"];
  await connection.client.register(DidChangeWatchedFilesNotification.type, {
    watchers: globs.map((globPattern) => ({ globPattern })),
  });
}

async function rootOf(folder: string, env: Environment): Promise<string> {
  const real = realFile(folder);
  const repository = await openRepository(real, env).catch(() => undefined);
  return !repository || repository.root === real ? folder : repository.root;
}

/** Whether a file's change means that HEAD is another commit. */
export function movesHead(uri: string): boolean {
  return /\/\.git\/(?:logs\/)?HEAD$/.test(uri);
}

/** Of git's own files only HEAD and the index count, and installed packages never do. */
export function isNoise(uri: string): boolean {
  return /\/(?:node_modules|\.git)\//.test(uri) && !movesHead(uri) && !uri.endsWith("/.git/index");
}
