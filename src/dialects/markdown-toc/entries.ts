import { findHeadings, type Heading } from "../../formats/markdown/headings.js";
import type { TocEntry } from "../../generators/toc/list.js";
import { slice } from "../../text/source.js";

/** What the config and a command say. Each key is one of markdown-toc's flags. */
export interface Options {
  readonly maxdepth?: number;
  readonly firsth1?: boolean;
  readonly bullets?: string | readonly string[];
  readonly indent?: string;
  readonly append?: string;
  readonly stripHeadingTags?: boolean;
}

const TAB_WIDTH = 4;
const LEADING_LINK = /^\[([^\]]+)\]\(/;
const TAG = /<[^>]{1,2000}>/g;
const PUNCTUATION =
  /[|$&`~=\\/@+*!?(){}[\]<>.,;:'"^。？！，、；：“”【】（）〔〕［］﹃﹄‘’﹁﹂—…－～《》〈〉「」]/g;
/** The letters that have no decomposition. */
const PLAIN_LETTERS: Readonly<Record<string, string>> = Object.fromEntries(
  "ßss æae œoe þth ĳij ðd đd øo ħh ıi ĸq ŀl łl ŉn ŋn ŧt"
    .split(" ")
    .map((pair) => [pair.charAt(0), pair.slice(1)]),
);

export function headingsFrom(text: string, offset: number, mdx: boolean): Heading[] {
  const plain = withPlainSpaces(text.slice(0, offset));
  const whole = plain + withPlainSpaces(text.slice(offset));
  return findHeadings(whole, { mdx }).filter(
    (heading) =>
      heading.start >= plain.length &&
      heading.text !== "" &&
      // To markdown-toc's parser, dashes under several lines of text are a rule.
      slice(whole, heading).split("\n").length <= 2,
  );
}

/** Its parser first makes a space of each no-break space, and fills each tab to the next stop. */
function withPlainSpaces(text: string): string {
  let stop = 0;
  return text.replace(/[\t\n\u00A0]/g, (character, at: number) => {
    if (character === "\u00A0") return " ";
    const spaces = " ".repeat(TAB_WIDTH - ((at - stop) % TAB_WIDTH));
    stop = at + 1;
    return character === "\t" ? spaces : character;
  });
}

function anchorOf(title: string, { stripHeadingTags = true }: Options): string {
  const hyphenated = title.toLowerCase().replaceAll(" ", "-");
  return (stripHeadingTags ? hyphenated.replace(TAG, "") : hyphenated)
    .replace(PUNCTUATION, "")
    .replace(
      /[\u00C0-\u017E]/g,
      (letter) => PLAIN_LETTERS[letter] ?? letter.normalize("NFD").charAt(0),
    );
}

export function entriesOf(headings: readonly Heading[], options: Options): TocEntry[] {
  const { maxdepth = 6, firsth1 = true } = options;
  const top = headings.reduce((least, { level }) => Math.min(least, level), Infinity);
  const repeats = new Map<string, number>();
  return headings.flatMap(({ text, level: written }, index) => {
    const title = LEADING_LINK.exec(text)?.[1] ?? text;
    const key = title.startsWith("![") ? text : title;
    const repeat = (repeats.get(key) ?? -1) + 1;
    repeats.set(key, repeat);
    const level = firsth1 ? written : written - 1;
    if (level > maxdepth || (!firsth1 && index === 0)) return [];
    return {
      label: title.replace(TAG, "").replace(/ +/g, " ").trim(),
      slug: encodeURIComponent(anchorOf(title, options) + (repeat > 0 ? `-${repeat}` : "")),
      depth: Math.max(0, level - top),
    };
  });
}
