// What some changes have done to one link.
import { readSource } from "../../../core/files.js";
import { holds, pathsBelow, type Snapshot } from "../../../core/snapshot.js";
import { mayHoldProviders } from "../../../dialects/table.js";
import { once, remember } from "../../../text/memo.js";
import { isInTestFolder, isMarkdown, isWithin, nameOf } from "../../../text/paths.js";
import type { Renames } from "../renames.js";
import {
  decoded,
  encodedLike,
  indexOf,
  parseAddress,
  readingOf,
  spellPath,
  type Address,
  type Reading,
} from "./addresses.js";
import {
  anchorsOf,
  keyOf,
  movedSection,
  renamedSection,
  type Anchors,
  type Section,
} from "./anchors.js";
import { findSites, siteOf } from "./sites.js";

/** A link that led somewhere and no longer does: its new destination, or why it has none. */
export type Fate = { readonly to: string } | { readonly cause: string };

export interface Transition {
  readonly before: Snapshot;
  /** With the blocks refreshed, since they may hold headings. */
  readonly after: Snapshot;
  readonly changed: ReadonlySet<string>;
  readonly renames: Renames;
  readonly ownPrefix: (url: string) => Promise<string | undefined>;
}

/** Below this percentage, git's rename is not evidence enough by itself. */
const SURE_RENAME = 70;

/** A file keeps its name in another letter case, and a page with another of Markdown's endings. */
const titleOf = (path: string): string =>
  nameOf(path)
    .toLowerCase()
    .replace(/\.(?:mdx|markdown)$/, ".md");

/** Such a heading becomes that of a version, and comes back after the release. */
const isNextRelease = (page: string, key: string): boolean =>
  /^(?:unreleased|upcoming)/.test(key) &&
  (!key.includes("-") || /change|history|news|release/i.test(`${page} ${key.slice(8)}`));

export class Fates {
  private readonly anchors = {
    before: new Map<string, Promise<Anchors>>(),
    after: new Map<string, Promise<Anchors>>(),
  };
  private readonly sites = once(() => findSites(this.transition.after));

  constructor(private readonly transition: Transition) {}

  /** The former paths of the pages that have moved, by their present ones. */
  readonly formerPaths = once(async () => {
    const { changed, renames } = this.transition;
    const paths = new Map<string, string>();
    for (const from of [...changed].filter(isMarkdown)) {
      const to = (await renames.renameOf(from))?.to;
      if (to !== undefined) paths.set(to, from);
    }
    return paths;
  });

  async leadsSomewhere(destination: string, page: string): Promise<boolean> {
    const address = await parseAddress(destination, this.transition.ownPrefix);
    const reading = address && readingOf(address, page, this.transition.after.list());
    return !!reading && (await this.holdsAnchor("after", reading.target, address));
  }

  /** Undefined for a link that still leads somewhere, or never did. */
  async of(destination: string, page: string): Promise<Fate | undefined> {
    const { before, after, changed, ownPrefix } = this.transition;
    const address = await parseAddress(destination, ownPrefix);
    const read =
      address && readingOf(address, (await this.formerPaths()).get(page) ?? page, before.list());
    if (!read) return undefined;
    const was = { ...read, root: await this.presentRoot(read.root, page) };
    const is = readingOf(address, page, after.list(), was)?.target;
    const formerPage = this.pageAt("before", was.target);
    if (is !== undefined && is === was.target && !changed.has(formerPage ?? "")) return undefined;

    const key = keyOf(decoded(address.fragment.slice(1)));
    const former =
      key !== "" && formerPage ? await this.anchorsAt("before", formerPage) : undefined;
    const target = is ?? (await this.follow(was.target, address));
    // An anchor that we could not find before may be a site generator's, and stays as it is.
    if (
      !former?.keys.has(key) ||
      (target !== undefined && (await this.holdsAnchor("after", target, address)))
    ) {
      if (is !== undefined) return undefined;
      return target === undefined
        ? { cause: `${was.target} is gone` }
        : this.spell(address, { ...was, target }, page);
    }
    if (isNextRelease(was.target, key))
      return is === undefined && target !== undefined
        ? this.spell(address, { ...was, target }, page)
        : undefined;

    const lost = former.sections.find(({ keys }) => keys.includes(key));
    const own = target === undefined ? undefined : this.pageAt("after", target);
    const renamed =
      lost && own ? renamedSection(lost, former, await this.anchorsAt("after", own)) : undefined;
    if (renamed && target !== undefined)
      return this.spell(address, { ...was, target }, page, renamed, is !== undefined);
    const home =
      lost &&
      movedSection(
        lost,
        (await this.changedPages()).filter(({ path }) => path !== own),
      );
    if (home) return this.spell(address, { ...was, target: home.path }, page, home.section);
    return { cause: own ? `${own} no longer has the anchor #${key}` : `${was.target} is gone` };
  }

  /** The folder that a leading `/` means may have moved, and taken the page along. */
  private async presentRoot(root: string | undefined, page: string): Promise<string | undefined> {
    if (root === undefined || isWithin(root, page)) return root;
    const { before, renames } = this.transition;
    const moved = await renames.folderWithMost(root, pathsBelow(before.list(), root).length);
    return moved !== undefined && isWithin(moved, page) ? moved : root;
  }

  /** Where a file or a folder is now. */
  private async follow(former: string, address: Address): Promise<string | undefined> {
    const { before, after, renames } = this.transition;
    if (holds(after.list(), former) || pathsBelow(after.list(), former).length > 0) return former;
    if (!holds(before.list(), former))
      return renames.folderWithMost(former, pathsBelow(before.list(), former).length);
    const rename = await renames.renameOf(former);
    if (!rename || titleOf(rename.to) === titleOf(former)) return rename?.to;
    // To git, any two empty files are the same.
    const entry = await after.read(rename.to);
    if (entry?.kind === "file" && entry.bytes.length === 0) return undefined;
    if (rename.similarity >= SURE_RENAME) return rename.to;
    const anchors = isMarkdown(rename.to) ? await this.anchorsAt("after", rename.to) : undefined;
    return anchors?.keys.has(keyOf(decoded(address.fragment.slice(1)))) ? rename.to : undefined;
  }

  private async spell(
    address: Address,
    reading: Reading,
    page: string,
    section?: Section,
    keepsPath = false,
  ): Promise<Fate> {
    const { target } = reading;
    // An address of the remote is not followed within any site.
    const site = address.prefix.length > 1 ? undefined : siteOf(page, await this.sites());
    const isInPage = address.prefix + address.path === "" && target === page;
    const path = keepsPath || isInPage ? address.path : spellPath(address, reading, page);
    if (
      path === undefined ||
      (site &&
        !keepsPath &&
        !isWithin(site.folder, `${target}/`) &&
        !(await this.wasOutside(address, page, site.folder)))
    )
      return { cause: `its target is now ${target}, outside this page's site` };
    const inSite = section && !section.isExplicit ? site?.anchorOf?.(section.title) : undefined;
    if (section && inSite !== undefined && inSite !== section.anchor)
      return {
        cause: `its heading is now #${section.anchor} of ${target} on GitHub, but #${inSite} in the site`,
      };
    const fragment = section
      ? `#${encodedLike(address.fragment, section.anchor)}`
      : address.fragment;
    return { to: address.prefix + path + address.query + fragment };
  }

  /** Whether a page of a site has always linked out of it, as one that is also read on GitHub may. */
  private async wasOutside(address: Address, page: string, folder: string): Promise<boolean> {
    const formerPage = (await this.formerPaths()).get(page) ?? page;
    const target = readingOf(address, formerPage, this.transition.before.list())?.target ?? "";
    return isWithin(folder, formerPage) && !isWithin(folder, `${target}/`);
  }

  /** The page that a target is, or that shows it if it is a folder. */
  private pageAt(side: "before" | "after", target: string): string | undefined {
    const paths = this.transition[side].list();
    return holds(paths, target)
      ? isMarkdown(target)
        ? target
        : undefined
      : indexOf(target, paths);
  }

  private async holdsAnchor(
    side: "before" | "after",
    target: string,
    { fragment }: Address,
  ): Promise<boolean> {
    const page = this.pageAt(side, target);
    if (fragment.length < 2 || page === undefined)
      return fragment.length < 2 || holds(this.transition[side].list(), target);
    const { keys, includesMore } = await this.anchorsAt(side, page);
    return includesMore || keys.has(keyOf(decoded(fragment.slice(1))));
  }

  private anchorsAt(side: "before" | "after", path: string): Promise<Anchors> {
    return remember(this.anchors[side], path, async () =>
      anchorsOf(path, (await readSource(this.transition[side], path))?.text ?? ""),
    );
  }

  private readonly changedPages = once(async () => {
    const { after, changed } = this.transition;
    const pages = [];
    for (const path of [...changed].filter(
      (one) =>
        isMarkdown(one) &&
        !isInTestFolder(one) &&
        !mayHoldProviders(one) &&
        holds(after.list(), one),
    )) {
      const before = await this.anchorsAt("before", (await this.formerPaths()).get(path) ?? path);
      pages.push({ path, before, after: await this.anchorsAt("after", path) });
    }
    return pages;
  });
}
