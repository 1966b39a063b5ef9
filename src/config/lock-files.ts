// One version out of a lock file. These run to megabytes and have a layout fixed by the programs
// that write them, so the text is searched, not parsed. A layout that is not known gives nothing.
import {
  isLockFile,
  type Dependency,
  type LockFileName,
} from "../project-code/installed-version.js";
import { below, folderOf, foldersAbove, inFolder, isWithin, nameOf } from "../text/paths.js";
import { escapePattern } from "../text/quoting.js";

/** `manifest` is relative to the lock file. */
type Search = (text: string, dependency: Dependency) => string | undefined;

const SEARCHES: Readonly<Record<LockFileName, Search>> = {
  "npm-shrinkwrap.json": searchNpm,
  "package-lock.json": searchNpm,
  "pnpm-lock.yaml": searchPnpm,
  "yarn.lock": searchYarn,
  "bun.lock": searchBun,
};

const VERSION = String.raw`(\d+\.\d+\.\d+[\w.+-]*)`;
const NPM_VERSION = String.raw`\s*:\s*\{[^{}]*?"version"\s*:\s*"${VERSION}"`;

/** The version that the lock file at `path`, which holds `text`, gives a dependency. */
export function lockedVersion(
  path: string,
  text: string,
  dependency: Dependency,
): string | undefined {
  const [folder, name] = [folderOf(path), nameOf(path)];
  if (!isLockFile(name) || !isWithin(folder, dependency.manifest)) return undefined;
  const manifest = below(folder, dependency.manifest);
  return SEARCHES[name](text.replaceAll("\r\n", "\n"), { ...dependency, manifest });
}

function searchNpm(text: string, { manifest, tool }: Dependency): string | undefined {
  if (/"lockfileVersion"\s*:\s*1\b/.test(text)) {
    // Copies for other packages are nested deeper, and there are no workspaces.
    const indent = /^[ \t]+/m.exec(text)?.[0] ?? "";
    const entry = `\\n${indent}${indent}"${escapePattern(tool)}"${NPM_VERSION}`;
    return folderOf(manifest) === "" ? capture(text, entry) : undefined;
  }
  const own = folderOf(manifest);
  if (own !== "" && capture(text, `"(${escapePattern(own)})"\\s*:\\s*\\{`) === undefined)
    return undefined;
  return foldersAbove(manifest)
    .map((folder) => inFolder(folder, `node_modules/${tool}`))
    .map((key) => capture(text, `"${escapePattern(key)}"${NPM_VERSION}`))
    .find((version) => version !== undefined);
}

/** Before its format 9, a project with no workspaces has its dependencies at the top level. */
function searchPnpm(text: string, { manifest, tool }: Dependency): string | undefined {
  const folder = folderOf(manifest);
  const importers = sections(text, "", "importers");
  const importer =
    importers === "" && folder === ""
      ? text
      : sections(importers, "  ", escapePattern(folder || "."));
  const indent = importer === text ? "" : "    ";
  const groups = sections(importer, indent, "(?:d|devD|optionalD)ependencies");
  const entry = sections(groups, `${indent}  `, escapePattern(tool));
  return capture(entry, `(?:^|\\n +version:) '?(?:\\S+?@)??${VERSION}`)?.split("_")[0];
}

/** An entry is headed by every `name@range` that it serves. Yarn 2 puts `npm:` before a range. */
function searchYarn(text: string, { tool, range }: Dependency): string | undefined {
  const request = `${escapePattern(tool)}@(?:npm:)?${escapePattern(range)}`;
  return capture(text, `\\n(?:\\S.*, )?"?${request}"?(?:, .*)?:\\n +version:? "?${VERSION}`);
}

/** A workspace's own copy is listed under the workspace's name. */
function searchBun(text: string, { manifest, tool }: Dependency): string | undefined {
  const docs = `\\n {4}"${escapePattern(folderOf(manifest))}": \\{`;
  if (capture(text, `(${docs})`) === undefined) return undefined;
  const name = capture(text, `${docs}\\s*"name": "([^"]+)"`);
  return [...(name === undefined ? [] : [`${name}/${tool}`]), tool]
    .map((key) => capture(text, `"${escapePattern(key)}": \\["[^"]+@${VERSION}"`))
    .find((version) => version !== undefined);
}

/** What follows each YAML key that has this indentation, down to the next line as far left. */
function sections(text: string, indent: string, key: string): string {
  const next = new RegExp(`\\n {0,${indent.length}}\\S|$`, "g");
  return Array.from(text.matchAll(new RegExp(`^${indent}'?${key}'?:`, "gm")), (heading) => {
    const start = heading.index + heading[0].length;
    next.lastIndex = start;
    return text.slice(start, next.exec(text)?.index);
  }).join("");
}

function capture(text: string, pattern: string): string | undefined {
  return new RegExp(pattern).exec(text)?.[1];
}
