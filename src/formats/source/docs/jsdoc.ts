// JSDoc, TSDoc and the tags of Javadoc as Markdown.
import { parse, tokenizers, type Spec } from "comment-parser";
import { dedent, indentationOf, trimEdges } from "../../../text/lines.js";
import { ownValue } from "../../data/values.js";
import { codeSpan, fenced } from "../../markdown/code.js";
import { findLeaves } from "../../markdown/leaves.js";
import type { DocSetting } from "../language.js";
import { withInlineTags } from "./inline-tags.js";
import { listItem } from "./prose.js";

const anyOf = (names: string): RegExp => new RegExp(`^(?:${names.split(/\s+/).join("|")})$`, "i");

/** The tags that make a list, by its title. */
const LISTS: Readonly<Record<string, RegExp>> = {
  Parameters: anyOf("param arg argument"),
  Properties: anyOf("prop property"),
  "Type parameters": anyOf("template typeParam"),
};
const PROSE = anyOf(
  "description desc summary remarks file fileoverview overview classdesc packageDocumentation",
);
const TITLES: Readonly<Record<string, string>> = {
  return: "Returns",
  yield: "Yields",
  exception: "Throws",
  defaultValue: "Default",
  apiNote: "API note",
  implNote: "Implementation note",
  implSpec: "Implementation requirements",
};
const TITLED = anyOf(
  `returns yields throws default deprecated since see example author version todo note ${Object.keys(TITLES).join(" ")}`,
);
/** Tags for tools that take no value. Any text after one is for people. */
const MODIFIERS =
  anyOf(`abstract alpha async beta experimental final generator global hidden hideconstructor ignore inheritdoc
  inner instance internal override overload private protected public readonly sealed static virtual`);
/** Tags for tools whose value is the rest of their line. */
const SETTINGS =
  anyOf(`access alias augments borrows callback category class const constant constructor constructs enum event
  exports extends external func function group implements import interface jsx kind lends member memberof method mixes mixin
  module name namespace package privateRemarks satisfies serial this type typedef var variation ts-.* eslint.*`);

/** Stands for an `@` at the start of a line that starts no tag. */
const NO_TAG = "\uE000";

const listOf = (tag: string): string | undefined =>
  Object.keys(LISTS).find((title) => LISTS[title]?.test(tag));

/** `language` is that of the examples. */
export function fromJsDoc(comment: string, language: string, setting: DocSetting): string {
  const only =
    (applies: (spec: Spec) => boolean, tokenize: (spec: Spec) => Spec) =>
    (spec: Spec): Spec =>
      applies(spec) ? tokenize(spec) : spec;
  const hasType = ({ tag, source }: Spec): boolean =>
    tag !== "example" && !PROSE.test(tag) && /^\{(?!@)/.test(source[0]?.tokens.description ?? "");
  const [block] = parse(
    `/**\n${withTagsOnly(comment).replace(/^/gm, " * ").replaceAll("*/", `*${NO_TAG}/`)}\n */`,
    {
      spacing: "preserve",
      // Fences are dealt with already, and no comment holds this.
      fence: "\0",
      tokenizers: [
        tokenizers.tag(),
        only(
          hasType,
          tokenizers.type((parts) => parts.join(" ")),
        ),
        only(({ tag }) => listOf(tag) !== undefined, tokenizers.name()),
      ],
    },
  );
  const tags = block?.tags ?? [];
  const rankOf = ({ tag }: Spec): number =>
    [PROSE, ...Object.values(LISTS), /^/].findIndex((one) => one.test(tag));
  let text = block?.description.trim() ?? "";
  let openList: string | undefined;
  for (const spec of setting.groupsTags ? tags.toSorted((a, b) => rankOf(a) - rankOf(b)) : tags) {
    const list = listOf(spec.tag);
    const part = list ? entry(spec, list) : section(spec, language);
    if (part === "") continue;
    text += list && list === openList ? `\n${part}` : `\n\n${list ? `**${list}**\n\n` : ""}${part}`;
    openList = list;
  }
  return withInlineTags(
    text.replaceAll(`*${NO_TAG}/`, "*/").replaceAll(NO_TAG, "@").trim(),
    language,
    setting,
  );
}

/** A decorator in an example or a fence is no tag, and neither is the name of a package. */
function withTagsOnly(comment: string): string {
  const fences = [...findLeaves(comment)].filter(({ kind }) => kind === "fence");
  let isInExample = false;
  return comment.replace(/^([ \t]*)@(\S*)/gm, (line, indent: string, word: string, at: number) => {
    const name = /^[a-z][\w-]*(?=\{|$)/.exec(word)?.[0] ?? "";
    const rest = comment.slice(at + line.length);
    const isKnown =
      listOf(name) !== undefined ||
      [PROSE, TITLED, MODIFIERS, SETTINGS].some((one) => one.test(name));
    const decorates = (MODIFIERS.test(name) || !isKnown) && /^\s*[^\s@]/.test(rest);
    const isCode = fences.some(
      ({ start, end }) => start < at && at < end && /[`~]$/.test(comment.slice(start, end)),
    );
    const isTag =
      name !== "" &&
      !isCode &&
      (isKnown || indent.length < 2) &&
      !(isInExample && (decorates || !isKnown));
    if (!isTag) return `${indent}${NO_TAG}${word}`;
    isInExample = name === "example";
    return `@${name} ${word.slice(name.length)}`.trimEnd();
  });
}

/** What follows the tag, its type and its name, with its indentation. */
function textOf({ source }: Spec): string {
  const lines = source
    .filter(({ tokens }) => tokens.end === "")
    .map(({ tokens }, at) =>
      at === 0 || tokens.type !== ""
        ? tokens.description
        : tokens.postDelimiter.slice(1) + tokens.description,
    );
  return lines.join("\n").trimEnd();
}

const typeOf = ({ type }: Spec): string => (type === "" ? "" : codeSpan(type.replace(/\s+/g, " ")));

/** Indentation only aligns the lines, unless they hold a nested list or code. */
function flowed(text: string): string {
  const [first = "", ...rest] = text.trim().replace(/^-\s+/, "").split("\n");
  const depths = new Set(
    rest.filter((line) => /^\s*(?:[-*+]|\d+\.) /.test(line)).map(indentationOf),
  );
  const isNested = depths.size > 1 || rest.some((line) => /^\s*(?:```|~~~)/.test(line));
  const lines = isNested
    ? dedent(rest.join("\n")).split("\n")
    : rest.map((line) => line.trimStart());
  return [first, ...(rest.length > 0 ? lines : [])].join("\n");
}

function entry(spec: Spec, list: string): string {
  const about = flowed(textOf(spec));
  if (list === "Type parameters" && about === "") return "";
  const preset = spec.default ? `default ${codeSpan(spec.default)}` : spec.optional && "optional";
  const notes = [typeOf(spec), preset].filter(Boolean).join(", ");
  const head = [spec.name && codeSpan(spec.name), notes && `(${notes})`].filter(Boolean).join(" ");
  return listItem(
    "- ",
    [head, about].filter(Boolean).join(/^(?:```|~~~)/.test(about) ? ":\n" : ": "),
  );
}

function section(spec: Spec, language: string): string {
  const { tag } = spec;
  const text = textOf(spec);
  if (tag === "example") return example(text, language);
  if (PROSE.test(tag) || MODIFIERS.test(tag)) return text.trim();
  if (SETTINGS.test(tag)) return tag === "privateRemarks" ? "" : flowed(afterValue(text, spec));
  // A tag that we do not know, with nothing after it, is a mark for some tool.
  if (!TITLED.test(tag) && text === "" && spec.type === "") return "";
  const title = ownValue(TITLES, tag) ?? tag.charAt(0).toUpperCase() + tag.slice(1);
  const about = flowed(
    tag === "see" ? text.replace(/^\s*([\w.$]*#[\w$]+(?:\([^)]*\))?)/, "{@link $1}") : text,
  );
  const rest = [typeOf(spec), about].filter(Boolean).join(": ");
  return `**${title as string}**${/^(?:```|~~~|[-*] )/.test(rest) ? "\n\n" : " "}${rest}`.trim();
}

/** A value is a word or two. A sentence after it, or another line, is for people. */
function afterValue(text: string, { tag }: Spec): string {
  const [first = "", ...rest] = text.split("\n");
  const isSentence =
    /\S+(?: +\p{L}+\S*){2}/u.test(first) && !/^(?:import|eslint|category|group)/.test(tag);
  return [isSentence ? first : "", ...rest].join("\n");
}

function example(text: string, language: string): string {
  const [, caption = "", code = ""] =
    /^[ \t]*(?:<caption>([^]*?)<\/caption>)?([^]*)/.exec(text) ?? [];
  const body = dedent(trimEdges(code));
  return [
    `**Example** ${caption}`.trim(),
    /^\s*(?:```|~~~)/m.test(body) ? body : fenced(body, language),
  ].join("\n\n");
}
