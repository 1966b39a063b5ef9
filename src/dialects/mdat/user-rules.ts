// Checks the rules that a config defines, and lays them over those before it.
import { Problem } from "../../core/diagnostic.js";
import { isTable, type Table } from "../../formats/data/values.js";
import type { LoadedModule } from "../../project-code/module.js";
import { once, remember } from "../../text/memo.js";
import type { Place } from "../../text/source.js";
import type { Replacements } from "./plugins.js";
import { unwrap, type Content, type Rule, type RuleFunction, type RuleOrigin } from "./rule.js";

/** The rules of one file, as it gives them. */
export interface RuleLayer {
  readonly definitions: Table;
  readonly module?: LoadedModule;
  readonly replacements?: Replacements;
  readonly dataFile?: string;
  /** Whether its shape is that of a version before 2. The default is the project's version. */
  readonly legacy?: boolean;
  placeOf(key: string): Place;
}

const MAX_NESTING = 16;

export function addLayer(rules: Map<string, Rule>, layer: RuleLayer, isLegacy: boolean): void {
  const { definitions, module, dataFile, legacy = isLegacy } = layer;
  const contents = new Map(layer.replacements);
  for (const [keyword, definition] of Object.entries(definitions)) {
    if (definition === undefined) continue;
    const place = once(() => layer.placeOf(keyword));
    const origin = { keyword, definition, module, dataFile, legacy, place };
    if (/^[/*#]/.test(keyword)) {
      throw badRule(origin, "starts like a closing tag or a remark", "Rename it.");
    }
    const read = (value: unknown): Content => contentOf(value, origin, contents, 0);
    const rule = isTable(definition)
      ? mergedRule(definition, rules.get(keyword), origin, read)
      : { content: read(definition), order: 0 };
    rules.set(keyword, rule);
  }
}

/** `known` gives one content for one value, so that a compound can be seen to hold a rule. */
function contentOf(
  definition: unknown,
  origin: RuleOrigin,
  known: Map<unknown, Content>,
  depth: number,
): Content {
  const value = unwrap(definition);
  return remember(known, value, (): Content => {
    if (typeof value === "string") return { kind: "text", text: value, origin };
    if (typeof value === "function")
      return { kind: "function", run: value as RuleFunction, origin };
    if (!Array.isArray(value)) {
      const remedy = "Give a string, a function, a list of rules, or { content } with one of them.";
      throw badRule(origin, "has no content that can be expanded", remedy);
    }
    if (depth === MAX_NESTING) {
      throw badRule(origin, `is nested over ${MAX_NESTING} levels deep`, "Flatten its lists.");
    }
    const members = value.map((member) => contentOf(member, origin, known, depth + 1));
    return { kind: "compound", members };
  });
}

function mergedRule(
  definition: Table,
  under: Rule | undefined,
  origin: RuleOrigin,
  read: (value: unknown) => Content,
): Rule {
  const numberAt = (key: string): number | undefined => {
    const value = definition[key];
    if (value === undefined || typeof value === "number") return value;
    throw badRule(origin, `has a wrong \`${key}\``, "Give it a number.");
  };
  const { required = under?.required } = definition;
  if (required !== undefined && typeof required !== "boolean") {
    throw badRule(origin, "has a wrong `required`", "Give it true or false.");
  }
  const [order, applicationOrder] = [numberAt("order"), numberAt("applicationOrder")];
  return {
    content:
      under && definition.content === undefined
        ? under.content
        : appended(under?.content, read(definition)),
    order: (origin.legacy ? undefined : order) ?? applicationOrder ?? under?.order ?? 0,
    position: (origin.legacy ? order : undefined) ?? under?.position,
    required,
  };
}

function appended(under: Content | undefined, over: Content): Content {
  if (under?.kind !== "compound" || over.kind !== "compound") return over;
  return { kind: "compound", members: [...under.members, ...over.members] };
}

function badRule(origin: RuleOrigin, cause: string, remedy: string): Problem {
  const message = `the rule "${origin.keyword}" ${cause}`;
  return new Problem({ code: "bad-config", message, remedy, place: origin.place() });
}
