import type { TocEntry } from "../../generators/toc/list.js";
import type { OldEntry } from "../../generators/toc/stored-list.js";
import type { Heading } from "./headings.js";
import { SITES, type Levels, type Site } from "./options.js";
import type { Profile } from "./profiles.js";

/** All that decides the entries. */
export interface Listing extends Levels {
  readonly profile: Profile;
  readonly site: Site;
}

const HOSTS: Readonly<Record<Site, string>> = {
  github: "github.com",
  gitlab: "gitlab.com",
  bitbucket: "bitbucket.org",
  ghost: "ghost.org",
  nodejs: "nodejs.org",
};
const DEEPEST_IN_HTML = 4;

export function usualIndent(site: Site): number {
  return site === "gitlab" || site === "bitbucket" ? 4 : 2;
}

function linkTo(
  text: string,
  { profile, site }: Listing,
  repeat = 0,
  id?: string,
): Omit<TocEntry, "depth"> {
  const link = profile.link(text, HOSTS[site], repeat, id);
  const middle = link.lastIndexOf("](#");
  return { label: link.slice(1, middle), slug: link.slice(middle + "](#".length, -1) };
}

/** `bodyEnd` is where the headings below the block begin. */
export function entriesOf(
  headings: readonly Heading[],
  bodyEnd: number,
  listing: Listing,
): TocEntry[] {
  const { profile, minlevel = 1, maxlevel, all } = listing;
  const listed = headings
    .map((one) => (profile.reducesReferences ? { ...one, text: one.fullyReduced } : one))
    .filter(
      ({ start, level, text, isHtml }) =>
        (all === true || start >= bodyEnd) &&
        level >= minlevel &&
        level <= (maxlevel ?? (isHtml ? DEEPEST_IN_HTML : Infinity)) &&
        (text !== "" || profile.listsEmptyHeadings),
    );
  const top = listed.reduce((least, { level }) => Math.min(least, level), Infinity);
  const repeats = new Map<string, number>();
  return listed.map(({ text, level, id: ownId }) => {
    const id = profile.readsIds ? ownId : undefined;
    const first = linkTo(text, listing, 0, id);
    const key = profile.repeatsOf === "anchor" ? first.slug : text;
    const repeat = id ? 0 : (repeats.get(key) ?? -1) + 1;
    repeats.set(key, repeat);
    return { ...(repeat > 0 ? linkTo(text, listing, repeat) : first), depth: level - top };
  });
}

/** The site whose anchors fit the most entries. */
export function siteOf(old: readonly OldEntry[], profiles: readonly Profile[]): Site {
  const fitting = (site: Site): number =>
    old.filter(({ label, slug }) =>
      profiles.some((profile) => {
        const { slug: stem } = linkTo(label, { profile, site });
        return slug.startsWith(stem) && /^(?:[-_]\d+)?$/.test(slug.slice(stem.length));
      }),
    ).length;
  let best: [Site, number] = ["github", 0];
  for (const site of SITES) {
    const count = best[1] === old.length ? 0 : fitting(site);
    if (count > best[1]) best = [site, count];
  }
  return best[0];
}
