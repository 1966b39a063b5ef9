// Paths inside a snapshot use `/` and start at its root, which is the folder "".

export function folderOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf("/"), 0));
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** In lower case and without the dot; empty if there is none. */
export function extensionOf(path: string): string {
  const dot = path.lastIndexOf(".");
  return dot > path.lastIndexOf("/") + 1 ? path.slice(dot + 1).toLowerCase() : "";
}

export function inFolder(folder: string, path: string): string {
  return folder === "" ? path : `${folder}/${path}`;
}

export function isWithin(folder: string, path: string): boolean {
  return folder === "" || (path.startsWith(folder) && (path[folder.length] ?? "/") === "/");
}

/** `path` as seen from a folder that holds it. */
export function below(folder: string, path: string): string {
  return folder === "" ? path : path.slice(folder.length + 1);
}

/** The folders that hold `path`, nearest first, ending with the root. */
export function foldersAbove(path: string): string[] {
  const folders = [];
  for (let folder = path; folder !== "";) folders.push((folder = folderOf(folder)));
  return folders;
}

const MARKDOWN_EXTENSIONS = new Set(["md", "markdown", "mdx"]);

export function isMarkdown(path: string): boolean {
  return MARKDOWN_EXTENSIONS.has(extensionOf(path));
}

/** For a path that was made relative to a root. On Windows, one on another drive stays absolute. */
export function isOutside(path: string): boolean {
  return /^(?:\.\.(?:\/|$)|\/|[A-Za-z]:\/)/.test(path);
}

export function isInTestFolder(path: string): boolean {
  return /(?:^|\/)(?:_*(?:tests?|fixtures?|snapshots?|mocks?)_*|test[-_]?(?:data|cases|fixtures))\//i.test(
    path,
  );
}

export function isScript(path: string): boolean {
  return /^[cm]?[jt]s$/.test(extensionOf(path));
}
