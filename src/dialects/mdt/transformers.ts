import type { Finding } from "../../core/diagnostic.js";
import { tooLarge } from "../../core/limits.js";
import { ownValue, type Table } from "../../formats/data/values.js";
import { fenced } from "../../formats/markdown/code.js";
import { shiftHeadings } from "../../formats/markdown/headings.js";
import { didYouMean } from "../../text/nearest.js";
import { counted } from "../../text/wording.js";
import type { Profile } from "./profiles.js";
import type { Tag, TransformerCall } from "./tags.js";

interface Setting {
  readonly data: Table;
  readonly profile: Profile;
}

interface Transformer {
  /** The fewest and the most arguments. */
  readonly arity: readonly [number, number];
  /** What its first argument must be like. */
  readonly takes?: { readonly pattern: RegExp; readonly example: string };
  /** How many copies of its arguments it may add, if more than two. */
  readonly copies?: (text: string, first: string) => number;
  apply(text: string, args: readonly [string, string], setting: Setting): string;
}

const occurrences = (text: string, part: string): number => text.split(part).length;

/** `onEmpty` gives an empty line's text when the second argument is true. */
function perLine(
  onText: (line: string, affix: string) => string,
  onEmpty: (affix: string) => string,
): Transformer {
  return {
    arity: [0, 2],
    copies: (text) => occurrences(text, "\n"),
    apply: (text, [affix, emptyToo]) =>
      (text === "" ? [] : text.replace(/\n$/, "").split("\n"))
        .map((line) =>
          line ? onText(line, affix) : /^true$|^-?[1-9]/.test(emptyToo) ? onEmpty(affix) : "",
        )
        .join("\n"),
  };
}

const prepend = (line: string, affix: string): string => affix + line;

function isTruthy(value: unknown): boolean {
  // A zero such as `0.0` is kept as it was typed.
  return Boolean(value) && !(typeof value === "string" && /^-?0\.0+$/.test(value));
}

const TRANSFORMERS = new Map<string, Transformer>(
  Object.entries<Transformer>({
    trim: { arity: [0, 0], apply: (text) => text.trim() },
    trimStart: { arity: [0, 0], apply: (text) => text.trimStart() },
    trimEnd: { arity: [0, 0], apply: (text) => text.trimEnd() },
    prefix: { arity: [0, 1], apply: (text, [affix]) => affix + text },
    suffix: { arity: [0, 1], apply: (text, [affix]) => text + affix },
    wrap: { arity: [0, 1], apply: (text, [affix]) => affix + text + affix },
    indent: perLine(prepend, (affix) => affix),
    linePrefix: perLine(prepend, (affix) => affix.trimEnd()),
    lineSuffix: perLine(
      (line, affix) => line + affix,
      (affix) => affix.trimStart(),
    ),
    code: { arity: [0, 0], apply: (text, _args, { profile }) => profile.codeSpan(text) },
    codeBlock: { arity: [0, 1], apply: (text, [language]) => fenced(text, language) },
    replace: {
      arity: [2, 2],
      copies: occurrences,
      apply: (text, [from, to]) => (from === "" ? text : text.replaceAll(from, () => to)),
    },
    headings: {
      arity: [1, 1],
      takes: { pattern: /^[-+]?[0-5]$/, example: 'headings:"+1"' },
      apply: (text, [steps]) => shiftHeadings(text, Number(steps)),
    },
    if: {
      arity: [1, 1],
      apply: (text, [path], { data }) =>
        isTruthy(path.split(".").reduce<unknown>(ownValue, data)) ? text : "",
    },
  }),
);

export const TRANSFORMER_NAMES: readonly string[] = [...TRANSFORMERS.keys()];

const ALIASES = new Map([
  ["trim_start", "trimStart"],
  ["trim_end", "trimEnd"],
  ["code_block", "codeBlock"],
  ["codeblock", "codeBlock"],
  ["line_prefix", "linePrefix"],
  ["line_suffix", "lineSuffix"],
]);

function lookUp(name: string): Transformer | undefined {
  return TRANSFORMERS.get(ALIASES.get(name) ?? name);
}

export function tagFault({ kind, args, fault, transformers }: Tag): Finding | undefined {
  const expected = fault ?? (kind === "inline" && args.length === 0 ? "a template" : undefined);
  if (expected === undefined) return transformers.map(transformerFault).find(Boolean);
  return {
    code: "bad-tag",
    message: `this tag is malformed: expected ${expected}`,
    remedy:
      kind === "inline"
        ? 'Write it as in {~name:"{{ pkg.version }}"|code}.'
        : 'Write it as in {=name:"argument"|trim|indent:"  "}.',
  };
}

function transformerFault({ name, args }: TransformerCall): Finding | undefined {
  const transformer = lookUp(name);
  if (!transformer) {
    return {
      code: "bad-tag",
      message: `"${name}" is not a transformer`,
      remedy: `${didYouMean(name, TRANSFORMER_NAMES)}The transformers are ${TRANSFORMER_NAMES.join(", ")}.`,
    };
  }
  const {
    takes,
    arity: [fewest, most],
  } = transformer;
  if (takes && !takes.pattern.test(String(args[0]))) {
    const message = `the transformer "${name}" does not take "${String(args[0] ?? "")}"`;
    return { code: "bad-tag", message, remedy: `Write it as in ${takes.example}.` };
  }
  if (args.length >= fewest && args.length <= most) return undefined;
  return {
    code: "bad-tag",
    message: `the transformer "${name}" has ${counted(args.length, "argument")}`,
    remedy: `Give it ${fewest === most ? most : `${fewest} to ${most}`}.`,
  };
}

/** The arguments of each call of one of these transformers, by any of its names. */
export function callsOf(
  calls: readonly TransformerCall[],
  ...names: string[]
): TransformerCall["args"][] {
  return calls
    .filter(({ name }) => names.includes(ALIASES.get(name) ?? name))
    .map(({ args }) => args);
}

/** The data namespaces that the calls look at. */
export function namespacesTested(calls: readonly TransformerCall[]): string[] {
  return callsOf(calls, "if").flatMap(([path]) => String(path).split(".", 1));
}

/** The calls have passed `transformerFault`. */
export function transform(
  text: string,
  calls: readonly TransformerCall[],
  setting: Setting,
  limit: number,
): string {
  let result = text;
  for (const call of calls) {
    const transformer = lookUp(call.name);
    const [first = "", second = ""] = call.args.map(String);
    // Checked beforehand: a chain of `replace` grows faster than memory.
    const growth =
      (transformer?.copies?.(result, first) ?? 2) * Math.max(first.length, second.length);
    if (result.length + growth > 2 * limit) throw tooLarge("the transformed text", limit);
    result = transformer?.apply(result, [first, second], setting) ?? result;
  }
  return result;
}
