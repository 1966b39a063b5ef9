// Which files hold native tags.
import { posix } from "node:path";
import { isSkippedFolder } from "../../config/file-names.js";
import type { ResolvedConfig } from "../../config/load.js";
import { remember } from "../../text/memo.js";
import { below, extensionOf, folderOf, isMarkdown, isWithin } from "../../text/paths.js";
import { EXTRA_EXTENSIONS, isTemplate, MDT_EXTENSIONS } from "./file-names.js";

export interface NativeFiles {
  claims(path: string): boolean;
  borrowsProviders(path: string): boolean;
}

export async function nativeFiles(config: ResolvedConfig): Promise<NativeFiles> {
  const { folder, include, templates } = config;
  // A project that mdt checks may have blocks in other files that mdt has never filled.
  const extensions = new Set([...MDT_EXTENSIONS, ...(config.mdtFile ? [] : EXTRA_EXTENSIONS)]);
  const templateFolders = (templates?.paths ?? []).map((path) =>
    posix.join("/", folder, path, ".").slice(1),
  );
  const inTemplateFolder = (path: string): boolean =>
    isTemplate(path) && templateFolders.some((other) => isWithin(other, path));
  const isIncluded = include?.patterns
    ? (await import("../../text/globs.js")).globMatcher(folder, include.patterns, {
        dot: false,
        anyDepth: true,
      })
    : () => false;

  const skippedFolders = new Map<string, boolean>();
  const isScanned = (path: string): boolean => {
    if (!extensions.has(extensionOf(path)) && !isTemplate(path)) return false;
    const inside = folderOf(below(folder, path));
    if (!remember(skippedFolders, inside, () => isSkippedFolder(inside))) return true;
    return isWithin(".github", inside) && isMarkdown(path);
  };
  return {
    claims: (path) => isScanned(path) || inTemplateFolder(path) || isIncluded(path),
    borrowsProviders: inTemplateFolder,
  };
}
