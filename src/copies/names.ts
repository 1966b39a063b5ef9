// Names for new providers, in camel case and ASCII, which mdt reads too.
import { textIn } from "./copy.js";
import { excerptOf, type Run } from "./pages.js";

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
  const headings = new Set(runs.map((run) => camelCase(wordsOf(headingOver(run)))));
  const heading = first && headings.size === 1 ? shortened(wordsOf(headingOver(first))) : [];
  const text = first ? keyWordsOf(first).filter((word) => !heading.includes(word)) : [];
  const page = wordsOf(first?.page.source.path.replace(/\.\w+$/, "") ?? "").slice(-2);
  const choices = [
    heading,
    ...[2, 3, 4].map((count) => [...heading.slice(0, 2), ...text.slice(0, count)]),
    [...page, ...heading, ...text.slice(0, 2)],
  ].filter((words) => words.length > 0);

  // Only pages of one pattern, or with no Latin letters, come to the last resort.
  const lastResort = camelCase(["shared", ...(choices.at(-1) ?? ["text"])]);
  let name = [...choices.map(camelCase), lastResort].find((one) => !taken.has(one));
  for (let count = 2; name === undefined; count++)
    if (!taken.has(`${lastResort}Part${count}`)) name = `${lastResort}Part${count}`;
  taken.add(name);
  return name;
}

function headingOver({ page, from }: Run): string {
  const heading = page.pieces.findLast(({ level }, at) => at <= from && level > 0);
  return heading ? textIn(heading) : "";
}

/** The first words that mean something. Code has a say only where there is no prose. */
function keyWordsOf(run: Run): string[] {
  const text = textIn(excerptOf(run));
  const prose = text.replace(/^(```|~~~)[^]*?^\1|^(?:#|:::|\/\/\/|!!!).*|\[!\w+\]/gm, "");
  const words = wordsOf(/\w/.test(prose) ? prose : text.replace(/^.*\n/, ""));
  return [...new Set(words)].filter((word) => word.length > 1 && !SMALL_WORDS.has(word));
}

function wordsOf(markdown: string): string[] {
  const plain = markdown
    .replace(/!\[[^\]]*\]|\]\([^)]*\)|\]\[[^\]]*\]|<[^<>]*>|\{#.*\}|\S+:\/\/\S+/g, " ")
    .replace(/\b(?:an?|the)\b|(?<=\w)['’]\w+/gi, "")
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .replace(/(?<=[a-z]{2})(?=[A-Z][a-z])/g, " ");
  return plain.toLowerCase().match(/[a-z][a-z\d]*/g) ?? [];
}

function shortened(words: readonly string[]): readonly string[] {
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
