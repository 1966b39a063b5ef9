// What a link's destination leads to, and how to spell another place in the same manner.
import { posix } from "node:path";
import { holds, pathsBelow } from "../../../core/snapshot.js";
import {
  extensionOf,
  folderOf,
  foldersAbove,
  inFolder,
  isMarkdown,
  isOutside,
  isWithin,
} from "../../../text/paths.js";

export interface Address {
  /** Empty, `/`, or the start of an address of the repository's own remote. */
  readonly prefix: string;
  /** As it is written. It is empty for a link within the page. */
  readonly path: string;
  readonly query: string;
  /** As it is written, with its `#`. */
  readonly fragment: string;
}

/** The way in which an address names a file or a folder. */
export interface Reading {
  readonly target: string;
  /** Where a path with a prefix starts. Undefined for one that starts at its page. */
  readonly root: string | undefined;
  /** What the address has in place of `.md`. Undefined if it names its target exactly. */
  readonly ending: "" | ".html" | undefined;
}

const INDEXES = ["README.md", "readme.md", "Readme.md", "index.md", "index.mdx", "_index.md"];

/** Undefined for an address elsewhere, or one that a template fills in. `ownPrefix` finds the remote's part. */
export async function parseAddress(
  destination: string,
  ownPrefix: (url: string) => Promise<string | undefined>,
): Promise<Address | undefined> {
  const isForeign = /^(?:[a-z][a-z\d+.-]*:|\/\/)|[{$]\{|\{%/i.test(destination);
  const prefix = isForeign ? await ownPrefix(destination) : (/^\//.exec(destination)?.[0] ?? "");
  if (prefix === undefined) return undefined;
  const [, path = "", query = "", fragment = ""] =
    /^([^?#]*)([^#]*)(.*)/s.exec(destination.slice(prefix.length)) ?? [];
  return { prefix, path, query, fragment };
}

export function decoded(written: string): string {
  return written
    .replace(/\\([^\w\s])|(&)amp;/g, "$1$2")
    .replace(/(?:%[\da-f]{2})+/gi, (bytes) =>
      Buffer.from(bytes.replaceAll("%", ""), "hex").toString(),
    );
}

/** `paths` are all the files, sorted. */
export function indexOf(folder: string, paths: readonly string[]): string | undefined {
  return INDEXES.map((name) => inFolder(folder, name)).find((path) => holds(paths, path));
}

/** The first reading that leads somewhere. With `like`, only one that starts and ends as that does. */
export function readingOf(
  address: Address,
  page: string,
  paths: readonly string[],
  like?: Reading,
): Reading | undefined {
  if (address.prefix + address.path === "")
    return { target: page, root: undefined, ending: undefined };
  const roots =
    address.prefix === ""
      ? [undefined]
      : address.prefix === "/"
        ? foldersAbove(page).toSorted()
        : [""];
  for (const root of like ? [like.root] : roots) {
    const path = posix.join(root ?? folderOf(page), decoded(address.path), ".").replace(/^\.$/, "");
    if (isOutside(path)) continue;
    const ending = path.endsWith(".html") ? ".html" : "";
    const stem = path.slice(0, path.length - ending.length);
    const index = /(?:^|\/)index$/.test(stem) ? indexOf(folderOf(stem), paths) : undefined;
    const asPage = [`${stem}.md`, `${stem}.mdx`].find((one) => holds(paths, one)) ?? index;
    // What lies behind a symbolic link or in a submodule is not listed.
    const isBehindLink = like && foldersAbove(path).some((folder) => holds(paths, folder));
    const isBarePage = like?.ending !== undefined && !indexOf(path, paths);
    if (holds(paths, path) || isBehindLink || (pathsBelow(paths, path).length > 0 && !isBarePage))
      return { target: path, root, ending: undefined };
    if (asPage && (!like || like.ending !== undefined)) return { target: asPage, root, ending };
  }
  return undefined;
}

/** The path of an address for another target. Undefined if that lies outside the address's root. */
export function spellPath(
  { path: written, prefix }: Address,
  reading: Reading,
  page: string,
): string | undefined {
  const { target, root, ending } = reading;
  if (root !== undefined && !isWithin(root, target) && root !== target) return undefined;
  const file =
    ending !== undefined && isMarkdown(target)
      ? target.slice(0, -extensionOf(target).length - 1) + ending
      : target;
  const way =
    posix.relative(`/${root ?? folderOf(page)}`, `/${file}`) || (prefix === "" ? "." : "");
  const spellings = new Map(written.split("/").map((name) => [decoded(name), name]));
  const names = way.split("/").map((name) => spellings.get(name) ?? encodedLike(written, name));
  const needsDot = prefix === "" && (written.startsWith("./") || names[0]?.includes(":"));
  const end = written.endsWith("/") && way !== "" && !isMarkdown(file) ? "/" : "";
  return (needsDot && !/^\.\.?(?:\/|$)/.test(way) ? "./" : "") + names.join("/") + end;
}

/** Other scripts are encoded if `model` has them so. A space stays only where it has one. */
export function encodedLike(model: string, name: string): string {
  const encodesAll = /%[89a-f][\da-f]/i.test(model);
  return name.replace(/[\s"#%&'()<>?[\\\]`{|}]|[^\0-\x7F]/gu, (sign) => {
    if (sign === " " ? model.includes(" ") : sign > "\x7F" && !encodesAll && /\S/.test(sign))
      return sign;
    return Buffer.from(sign).toString("hex").toUpperCase().replace(/../g, "%$&");
  });
}
