// Sentences that say which version of a toolchain a package needs today.
import type { Leaf } from "../../formats/markdown/leaves.js";
import type { TypedNumber } from "../../generators/version/numbers.js";
import { slice } from "../../text/source.js";
import type { Manifest } from "../manifests.js";
import { numberAt } from "./pins.js";

export interface Requirement {
  readonly language: Manifest["language"];
  readonly number: TypedNumber;
  /** If so, it may be about something else, and only an equal number shows that it is not. */
  readonly isConditional: boolean;
}

interface Toolchain {
  readonly language: Manifest["language"];
  readonly name: RegExp;
  /** "Python 3" names a language, and no release of it. */
  readonly fewestParts: number;
}

const TOOLCHAINS: readonly Toolchain[] = [
  { language: "node", name: /\bnode(?:\.?js)?\b/i, fewestParts: 1 },
  { language: "rust", name: /\b(?:rustc?|msrv)\b/i, fewestParts: 2 },
  { language: "python", name: /\bc?python\b/i, fewestParts: 2 },
];

const LINKING_WORDS = String.raw`(?:\s+(?:versions?|toolchain|compiler|release|stable|supported|required|requirement|is|of|currently|now|at least|for \S+))*`;
const statement = (subject: string): RegExp =>
  new RegExp(String.raw`${subject}${LINKING_WORDS}\s*(?:>=|≥)?\s*(?=v?\d)`, "i");
const STATEMENTS = TOOLCHAINS.map((toolchain) => ({
  toolchain,
  pattern: statement(toolchain.name.source),
}));
/** It leaves the toolchain to the heading above. */
const BARE_STATEMENT = statement(String.raw`\bminimum(?: supported| required)? version`);

const DEMANDS = /\b(?:requir|prerequisite|need|minimum|msrv|at least)/i;
const LOWER_BOUND = /\b(?:or|and) (?:newer|later|higher|above|greater|up)\b|\d\+|>=|≥/i;
const CONDITION = /\b(?:if|when|unless|can|may)\b/i;
/** The past, the future, or only a part of the package. */
const QUALIFIES =
  /\b(?:was|were|used to|previous|older|earlier|before (?:that|version|v?\d)|until|dropped|no longer|future|recommend|feature|optional|develop(?:ment|ing)|contribut|tests?\b|nightly|(?:on|with|under|using) (?:node|python|rust)[^,]*,)/i;
/** Another version before it makes it history. */
const EARLIER_VERSION = /\d\.[\dx]|\b(?:v|versions? )\d/i;
const ENTRY_OF_RELEASE = /^\s*v?\d+\.[\dx]/;
const LIST_OF_VERSIONS = /^v?\d+(?:\.[\dx]+)*\+?\s*(?:,|-|–|\/|or|and|to|through)\s*v?\d/;

const MARKUP = /\]\([^)]*\)|\]\[[^\]]*\]|<[^<>]*>|\bhttps?:\S+|[[\]()`*_:|\n]/g;
const SENTENCE = /(?:[^.;!?]|[.;!?](?=\S))+/g;

export function findRequirements(text: string, leaves: readonly Leaf[]): Requirement[] {
  let heading = "";
  return leaves.flatMap((leaf) => {
    if (leaf.kind === "heading") heading = slice(text, leaf);
    if (leaf.kind !== "paragraph" && leaf.kind !== "row") return [];
    const plain = slice(text, leaf).replace(MARKUP, ({ length }) => " ".repeat(length));
    if (ENTRY_OF_RELEASE.test(plain) || QUALIFIES.test(heading)) return [];
    return [...plain.matchAll(SENTENCE)].flatMap(({ 0: sentence, index }) =>
      statedIn(sentence, heading).flatMap(({ language, offset, fewestParts }) => {
        const number = numberAt(text, leaf.start + index + offset);
        return number && number.parts.length >= fewestParts
          ? { language, number, isConditional: CONDITION.test(sentence) }
          : [];
      }),
    );
  });
}

/** Each with the offset of its number. */
function statedIn(sentence: string, heading: string): (Toolchain & { offset: number })[] {
  const spaced = (text: string): string => text.replace(/\s+/g, " ");
  const words = spaced(sentence);
  if (!/\d/.test(words) || !(DEMANDS.test(`${heading} ${words}`) || LOWER_BOUND.test(words)))
    return [];
  const stated = STATEMENTS.flatMap(({ toolchain, pattern }) => {
    const match =
      pattern.exec(sentence) ??
      (toolchain.name.test(heading) ? BARE_STATEMENT.exec(sentence) : null);
    return match ? { ...toolchain, start: match.index, offset: match.index + match[0].length } : [];
  });
  const opening = sentence.slice(0, Math.min(...stated.map(({ start }) => start)));
  if (EARLIER_VERSION.test(opening)) return [];
  return stated.filter(({ offset }) => {
    const rest = sentence.slice(offset);
    // What follows a comma is an aside.
    const clause = sentence.slice(0, offset) + rest.replace(/,.*/, ",");
    return !LIST_OF_VERSIONS.test(rest) && !QUALIFIES.test(spaced(clause));
  });
}
