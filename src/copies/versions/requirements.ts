// Sentences that say which version of a toolchain a package needs today.
import type { Leaf } from "../../formats/markdown/leaves.js";
import type { TypedNumber } from "../../generators/version/numbers.js";
import { slice } from "../../text/source.js";
import type { Manifest } from "../manifests.js";
import { numberAt } from "./pins.js";

export interface Requirement {
  readonly language: Manifest["language"];
  readonly number: TypedNumber;
}

const TOOLCHAINS = [
  { language: "node", name: /\bnode(?:\.?js)?\b/i, fewestParts: 1 },
  { language: "rust", name: /\b(?:rustc?|msrv)\b/i, fewestParts: 2 },
  { language: "python", name: /\bc?python\b/i, fewestParts: 2 },
] as const;

const LINKING_WORDS = String.raw`(?:\s+(?:versions?|toolchain|compiler|release|stable|supported|required|requirement|is|of|currently|now|at least|for \S+))*`;
const statement = (subject: string): RegExp =>
  new RegExp(String.raw`${subject}${LINKING_WORDS}\s*(?:>=|≥)?\s*(?=v?\d)`, "i");
const STATEMENTS = TOOLCHAINS.map((one) => ({ ...one, pattern: statement(one.name.source) }));
/** It leaves the toolchain to the heading above. */
const BARE_STATEMENT = statement(String.raw`\bminimum(?: supported| required)? version`);

const DEMANDS =
  /\b(?:requir|prerequisite|need|minimum|msrv|at least|(?:or|and) (?:newer|later|higher|above|greater|up)\b)|\d\+|>=|≥/i;
/** The past, the future, or only a part of the package. */
const QUALIFIES =
  /\b(?:was|were|used to|previous|older|earlier|before (?:that|version|v?\d)|until|dropped|no longer|future|recommend|feature|optional|develop(?:ment|ing)|contribut|tests?\b|nightly|(?:on|with|under|using) (?:node|python|rust)[^,]*,)/i;
/** Another version before it makes it history, and one after it a list. */
const EARLIER_VERSION = /\d\.[\dx]|\b(?:v|versions? )\d/i;
const LATER_VERSION = /^(?:\.x)?\+?\s*(?:,|-|–|\/|or|and|to|through)\s*v?\d/;

const MARKUP = /\]\([^)]*\)|\]\[[^\]]*\]|<[^<>]*>|\S+:\/\/\S+|[[\]()`*_:|\n]/g;
const SENTENCE = /(?:[^.;!?]|[.;!?](?=\S))+/g;

export function findRequirements(text: string, leaves: readonly Leaf[]): Requirement[] {
  let heading = "";
  return leaves.flatMap((leaf) => {
    if (leaf.kind === "heading") heading = slice(text, leaf);
    if (leaf.kind !== "paragraph" && leaf.kind !== "row") return [];
    const plain = slice(text, leaf).replace(MARKUP, ({ length }) => " ".repeat(length));
    return [...plain.matchAll(SENTENCE)].flatMap(({ 0: sentence, index }) =>
      statedIn(sentence, heading).flatMap(({ language, offset, fewestParts }) => {
        const number = numberAt(text, leaf.start + index + offset);
        return number && number.parts.length >= fewestParts ? { language, number } : [];
      }),
    );
  });
}

function statedIn(
  sentence: string,
  heading: string,
): { language: Requirement["language"]; fewestParts: number; offset: number }[] {
  const words = sentence.replace(/\s+/g, " ");
  if (!/\d/.test(words) || !DEMANDS.test(`${heading} ${words}`)) return [];
  if (QUALIFIES.test(heading) || QUALIFIES.test(words)) return [];
  const stated = STATEMENTS.flatMap((toolchain) => {
    const match =
      toolchain.pattern.exec(sentence) ??
      (toolchain.name.test(heading) ? BARE_STATEMENT.exec(sentence) : null);
    return match ? { ...toolchain, start: match.index, offset: match.index + match[0].length } : [];
  });
  const before = sentence.slice(0, Math.min(...stated.map(({ start }) => start)));
  return EARLIER_VERSION.test(before)
    ? []
    : stated.filter(
        ({ offset }) => !LATER_VERSION.test(sentence.slice(offset).replace(/^v?\d+(?:\.\d+)*/, "")),
      );
}
