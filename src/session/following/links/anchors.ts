// The anchors of a page, and which heading has taken the place of one that is gone.
import { matchOutsideCode } from "../../../formats/markdown/code.js";
import { textUnder } from "../../../formats/markdown/headings.js";
import { outlineOf } from "../../../formats/markdown/outline.js";
import { once } from "../../../text/memo.js";
import { extensionOf } from "../../../text/paths.js";

export interface Section {
  /** Its explicit anchor, or else GitHub's. */
  readonly anchor: string;
  readonly isExplicit: boolean;
  /** Every anchor that leads to it, in lower case. */
  readonly keys: readonly string[];
  readonly title: string;
  readonly level: number;
  readonly wordPairs: () => ReadonlySet<string>;
}

export interface Anchors {
  readonly sections: readonly Section[];
  /** In lower case, with those that stand in no heading. */
  readonly keys: ReadonlySet<string>;
  /** Whether a site generator brings in headings that we cannot see. */
  readonly includesMore: boolean;
}

const ID_IN_HEADING = /\s*\\?\{(?::|\/\*)?\s*#([^\s{}*]+)[^{}]*\}\s*$/;
const ID_IN_HTML = /<[a-z][^<>]*?\s(?:id|name)\s*=\s*["']?([^\s"'<>]+)[^<>]*>/gi;
const OTHER_IDS = /\{:?\s*#([^\s{}]+)[^{}\n]*\}/g;
const INCLUDE =
  /^[ \t]*(?:-*8<-+|\{%-?\s*include|\{\{\s*#include|\{\{[<%]\s*include|<!--\s*@include:(?![^]*<!--\s*\/include)|\{!|::: +[a-z_]\w*\.[\w.]+\s*$|import .* from ["'].*\.mdx?["']|:::\{include\})/gm;

const ALIKE = 0.5;
const CLEAR_LEAD = 0.1;

export const keyOf = (anchor: string): string => anchor.normalize().toLowerCase();
const lettersOf = ({ title }: Section): string => keyOf(title).replace(/[^\p{L}\p{N}]/gu, "");

export function anchorsOf(path: string, text: string): Anchors {
  const headings = outlineOf(text, { mdx: extensionOf(path) === "mdx" });
  const inHtml = matchOutsideCode(text, ID_IN_HTML);
  const sections = headings.map((heading): Section => {
    const [suffix = "", id] = ID_IN_HEADING.exec(heading.text) ?? [];
    // An empty element right above a heading names it too.
    const element = inHtml.find(
      ({ 0: { length }, index }) =>
        index < heading.end &&
        (index >= heading.start ||
          /^(?:<\/a>)?\s*$/i.test(text.slice(index + length, heading.start))),
    )?.[1];
    const explicit = id ?? element;
    const title = heading.label.replace(ID_IN_HEADING, "");
    const bare = suffix === "" ? [] : outlineOf(`# ${title}`).map(({ slug }) => slug);
    return {
      anchor: explicit ?? heading.slug,
      isExplicit: explicit !== undefined,
      keys: [heading.slug, ...bare, id ?? [], element ?? []].flat().map(keyOf),
      title: title.replace(/<[^<>]*>/g, ""),
      level: heading.level,
      wordPairs: once(() => wordPairsOf(textUnder(heading, headings, text))),
    };
  });
  const others = [...inHtml, ...matchOutsideCode(text, OTHER_IDS)].map(([, id = ""]) => keyOf(id));
  return {
    sections,
    keys: new Set([...sections.flatMap(({ keys }) => keys), ...others]),
    includesMore: matchOutsideCode(text, INCLUDE).length > 0 || /^```\{include\}/m.test(text),
  };
}

function wordPairsOf(text: string): Set<string> {
  const words =
    text.toLowerCase().match(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|[\p{L}\p{N}]+/gu) ?? [];
  return new Set(words.slice(1).map((word, at) => `${words[at] ?? ""} ${word}`));
}

/** Dice's coefficient. */
function likeness(a: Section, b: Section): number {
  const [first, second] = [a.wordPairs(), b.wordPairs()];
  return (
    (2 * [...first].filter((pair) => second.has(pair)).length) / (first.size + second.size || 1)
  );
}

function newIn(after: Anchors, before: Anchors | undefined): Section[] {
  return after.sections.filter(({ anchor }) => !before?.keys.has(keyOf(anchor)));
}

/** The heading of the same page that a lost one has become. Its position is no evidence. */
export function renamedSection(
  lost: Section,
  before: Anchors,
  after: Anchors,
): Section | undefined {
  const candidates = newIn(after, before);
  const isNamesake = (one: Section): boolean => lettersOf(one) === lettersOf(lost);
  // Headings of one title are numbered, so a section may have taken over the anchor of another.
  const renumbered = after.sections.filter((one) => {
    const owner = isNamesake(one) && before.sections.find(({ anchor }) => anchor === one.anchor);
    return owner && likeness(lost, one) > likeness(owner, one);
  });
  const [namesake, another] = candidates.filter(isNamesake);
  if (namesake && !another && renumbered.length === 0) return namesake;
  const [best, next] = [...candidates, ...renumbered]
    .filter(({ level }) => level === lost.level)
    .map((section) => ({ section, score: likeness(lost, section) }))
    .sort((a, b) => b.score - a.score);
  return best && best.score >= ALIKE && best.score - (next?.score ?? 0) >= CLEAR_LEAD
    ? best.section
    : undefined;
}

/** The one other page that has gained a lost section, under the same title. */
export function movedSection(
  lost: Section,
  pages: readonly { path: string; before: Anchors | undefined; after: Anchors }[],
): { path: string; section: Section } | undefined {
  const [home, another] = pages.flatMap(({ path, before, after }) =>
    newIn(after, before)
      .filter((section) => lettersOf(section) === lettersOf(lost))
      .map((section) => ({ path, section })),
  );
  return home && !another && likeness(lost, home.section) >= ALIKE ? home : undefined;
}
