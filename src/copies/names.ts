// Names for new providers, in camel case and ASCII, which mdt reads too.
import { textIn } from "./copy.js";
import { excerptOf, type Piece, type Run } from "./pages.js";

const MOST_WORDS = 4;
const SMALL_WORDS = new Set(
  `about after all also and any are as at be been before but by can could did do does each for from
  had has have here how i if in into is it its just may more must my no not now of on once only or
  our please should so some such than that their them then there these they this those to too up
  us very was we were what when where which while who why will with would you your`.split(/\s+/),
);

/** A name that is not in `taken`, which then holds it. */
export function nameFor(runs: readonly Run[], taken: Set<string>): string {
  const [first] = runs;
  const topics = topicsOf(runs)
    .map(shortened)
    .filter(({ length }) => length > 0);
  const [topic = []] = topics;
  const text = first ? keyWordsOf(first).filter((word) => !topic.includes(word)) : [];
  const page = wordsOf(first?.page.source.path.replace(/\.\w+$/, "") ?? "").slice(-2);
  const choices = [
    ...topics,
    ...[2, 3, 4].map((count) => [...topic, ...text.slice(0, count)]),
    // Only pages of one pattern, or with no Latin letters, come this far.
    ["shared", ...page, ...topic, ...text.slice(0, 2)],
  ].map(camelCase);

  let name = choices.find((one) => one !== "" && !taken.has(one));
  for (let count = 2; name === undefined || taken.has(name); count++)
    name = `${choices.at(-1) ?? ""}Part${count}`;
  taken.add(name);
  return name;
}

/** What the headings say of a passage, the most telling first. */
function topicsOf(runs: readonly Run[]): string[][] {
  const [first] = runs;
  if (!first) return [];
  const wordsIn = (heading: Piece | undefined): string[] =>
    heading ? wordsOf(textIn(heading)) : [];
  const headings = runs.map(({ page, from }) =>
    page.pieces.findLast(({ level }, at) => at <= from && level > 0),
  );
  const [above] = headings;
  const inside = first.page.pieces.slice(first.from, first.to).find(({ level }) => level > 0);
  const others = headings.map(wordsIn);
  const common = wordsIn(above).filter((word) => others.every((words) => words.includes(word)));
  const shared = common.some((word) => !SMALL_WORDS.has(word)) ? common : [];
  if (headings.some((one) => one && one.level > 1))
    return [shared, wordsIn(inside), above?.level === 1 ? [] : wordsIn(above)];
  const title =
    shared.length > 0 ? shared : (/\breadme\b/.exec(first.page.source.path.toLowerCase()) ?? []);
  const intro = title.length > 0 ? [...shortened(title).slice(0, MOST_WORDS - 1), "intro"] : [];
  // A passage that takes in further sections is more than an introduction.
  return [inside ? shared : intro, wordsIn(inside), intro];
}

/** The first words that mean something. Code has a say only where there is no prose. */
function keyWordsOf(run: Run): string[] {
  const text = textIn(excerptOf(run));
  const prose = text.replace(/^(```|~~~)[^]*?^\1|^(?:#|:::|\/\/\/|!!!).*|\[!\w+\]/gm, "");
  const inProse = wordsOf(prose);
  const words = inProse.length > 0 ? inProse : wordsOf(text.replace(/^(?:```|~~~).*/gm, ""));
  return [...new Set(words)].filter((word) => word.length > 1 && !SMALL_WORDS.has(word));
}

function wordsOf(markdown: string): string[] {
  const plain = markdown
    .replace(/!\[[^\]]*\]|\]\([^)]*\)|\]\[[^\]]*\]|<[^<>]*>|\{#.*\}|\bhttps?:\S+/g, " ")
    .replace(/\b(?:an?|the)\b|(?<=\w)['’]\w+/gi, "")
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .replace(/(?<=[a-z]{2})(?=[A-Z][a-z])/g, " ");
  return plain.toLowerCase().match(/[a-z][a-z\d]*/g) ?? [];
}

function shortened(words: string[]): string[] {
  return words.length <= MOST_WORDS
    ? words
    : words.filter((word) => !SMALL_WORDS.has(word)).slice(0, MOST_WORDS);
}

function camelCase(words: readonly string[]): string {
  return words
    .map((word, at) => (at === 0 ? word : word.charAt(0).toUpperCase() + word.slice(1)))
    .join("");
}

export function inCamelCase(text: string): string {
  return camelCase(wordsOf(text));
}
