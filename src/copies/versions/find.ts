// The numbers in READMEs and install pages that stand for a value in a manifest.
import { isMdx } from "../../formats/markdown/comments.js";
import { findLeaves, type Leaf } from "../../formats/markdown/leaves.js";
import {
  findNumbers,
  names,
  spellLike,
  type TypedNumber,
} from "../../generators/version/numbers.js";
import { lineBefore } from "../../text/lines.js";
import { remember } from "../../text/memo.js";
import { foldersAbove } from "../../text/paths.js";
import { escapePattern } from "../../text/quoting.js";
import { contains, slice } from "../../text/source.js";
import { wayTo, type Copy, type Excerpt, type TaggedPlace } from "../copy.js";
import type { Manifest, ReadSource } from "../manifests.js";
import { mayBeBlock, type Page } from "../pages.js";
import { extentsOf } from "./extents.js";
import { findPins, plainName } from "./pins.js";
import { findRequirements } from "./requirements.js";
import { ownVersionOf, toolchainOf, type VersionSource } from "./sources.js";

/** A site's front page is its README. */
const INSTALL_PAGE =
  /(?:^|\/)(?:readme\.\w+|docs?\/_?index\.\w+|[^/]*(?:install|get(?:ting)?[-_]?started|quick[-_]?start|requirements)[^/]*(?:\/[^/]+)?|set-?up\.\w+)$/i;
const SAMPLES = /(?:^|\/)(?:examples?|samples?|demos?|playgrounds?|templates?|bench\w*)\//i;
/** More than anyone reviews at once. The next run finds the rest. */
const MOST_IN_PAGE = 100;

/** Numbers that differ from their source. They may be meant, so none is tagged. */
export interface StaleVersion {
  readonly origin: string;
  readonly version: string;
  readonly places: (Excerpt & { readonly expected: string })[];
}

interface Mention {
  readonly number: TypedNumber;
  readonly source: VersionSource;
  /** The package's name, for a pin. */
  readonly name?: string;
}

export class VersionFinder {
  private readonly byFolder = new Map<string, Manifest[]>();
  private readonly byName = new Map<string, Manifest[]>();
  private readonly versions = new Map<Manifest, Promise<VersionSource | undefined>>();
  private readonly toolchains = new Map<Manifest, Promise<VersionSource | undefined>>();

  constructor(
    manifests: readonly Manifest[],
    private readonly read: ReadSource,
  ) {
    for (const one of manifests) {
      remember(this.byFolder, one.folder, () => []).push(one);
      if (one.name !== undefined) remember(this.byName, plainName(one.name), () => []).push(one);
    }
  }

  async search(pages: readonly Page[]): Promise<{ copies: Copy[]; stale: StaleVersion[] }> {
    const copies = new Map<string, Copy & { places: TaggedPlace[] }>();
    const stale = new Map<string, StaleVersion>();
    for (const page of pages) {
      const { source } = page;
      if (!page.isChosen || !INSTALL_PAGE.test(source.path)) continue;
      const leaves = [...findLeaves(source.text, { mdx: isMdx(source) })];
      const mentions = await this.mentionsIn(page, leaves);
      for (const mention of mentions) {
        const { number } = mention;
        const { path, fragment, version } = mention.source;
        const origin = path + fragment;
        if (names(number, version)) {
          const place = placeFor(mention, mentions, page, leaves);
          if (!place) continue;
          page.taken.push(place);
          remember(copies, origin, () => ({
            kind: "version" as const,
            name: "version",
            origin,
            places: [],
          })).places.push(place);
        } else {
          remember(stale, origin, () => ({
            origin,
            version: version.parts.join("."),
            places: [],
          })).places.push({
            source,
            start: number.start,
            end: number.end,
            expected: spellLike(number, version),
          });
        }
      }
    }
    return { copies: [...copies.values()], stale: [...stale.values()] };
  }

  /** In the order of the page. Between releases, a manifest does not say which number is right. */
  private async mentionsIn(page: Page, leaves: readonly Leaf[]): Promise<Mention[]> {
    const { path, text } = page.source;
    const above = foldersAbove(path).flatMap((folder) => this.byFolder.get(folder) ?? []);
    const mentions = new Map<number, Mention>();
    const note = (number: TypedNumber, source: VersionSource | undefined, name?: string): void => {
      if (source?.version.isRelease && !page.generated.some((span) => contains(span, number)))
        mentions.set(number.start, { number, source, name });
    };
    const pins = findPins(text);
    for (const { name, number } of pins) {
      const manifest = this.packageNamed(name, above);
      if (manifest)
        note(
          number,
          await remember(this.versions, manifest, () => ownVersionOf(manifest, this.read)),
          name,
        );
    }
    // The page at the root of a workspace speaks of the member that it is named after, or installs.
    const title = plainName(/^# +(\S+)$/m.exec(text)?.[1] ?? "");
    const subjects = [title, ...pins.map(({ name }) => name)].flatMap(
      (name) => this.packageNamed(name, above) ?? [],
    );
    for (const { language, number, isConditional } of findRequirements(text, leaves)) {
      const source = await this.toolchain(
        [...above, ...subjects].filter((one) => one.language === language),
      );
      if (source && (!isConditional || names(number, source.version))) note(number, source);
    }
    return [...mentions.values()]
      .sort((a, b) => a.number.start - b.number.start)
      .slice(0, MOST_IN_PAGE);
  }

  /** A package elsewhere in the repository counts if users could mean no other. */
  private packageNamed(name: string, above: readonly Manifest[]): Manifest | undefined {
    const named = this.byName.get(name) ?? [];
    const published = named.filter((one) => one.isPublished && !SAMPLES.test(one.source.path));
    return (
      above.find((one) => published.includes(one)) ??
      (published.length === 1 ? published[0] : above.find((one) => named.includes(one)))
    );
  }

  /** That of the nearest manifest. One that is no package, such as a site's, leaves it to the next. */
  private async toolchain(nearestFirst: readonly Manifest[]): Promise<VersionSource | undefined> {
    for (const manifest of nearestFirst) {
      const source = await remember(this.toolchains, manifest, () =>
        toolchainOf(manifest, this.read),
      );
      if (source || manifest.isPublished) return source;
    }
    return undefined;
  }
}

/** A block replaces its number wherever it stands, so each that it has or may soon reach has to be the package's. */
function placeFor(
  { number, source: { path, fragment, version }, name }: Mention,
  mentions: readonly Mention[],
  page: Page,
  leaves: readonly Leaf[],
): TaggedPlace | undefined {
  const { source } = page;
  const leaf = leaves.find((one) => contains(one, number));
  if (!leaf || page.taken.some((span) => contains(span, number))) return undefined;
  const inFileName = new RegExp(`(?<![\\w-])${escapePattern(name ?? "")}[-/]v?$`);
  const isOwn = (start: number): boolean =>
    mentions.some((one) => one.number.start === start && one.source.version === version) ||
    (name !== undefined && inFileName.test(plainName(lineBefore(source.text, start))));

  const extent = extentsOf(number, leaf, page).find((span) => {
    const starts = findNumbers(slice(source.text, span))
      .filter(({ parts }) => parts[0] === version.parts[0])
      .map(({ start }) => span.start + start);
    return starts.includes(number.start) && starts.every(isOwn) && mayBeBlock(page, span);
  });
  return extent && { source, ...extent, args: [wayTo(path, source.path) + fragment] };
}
