import { Problem, type Finding } from "../../core/diagnostic.js";
import { isTable, ownValue, type Table } from "../../formats/data/values.js";
import { didYouMean } from "../../text/nearest.js";
import { extensionOf } from "../../text/paths.js";
import type { Place } from "../../text/source.js";

/** The text of a provider or an inline block, before it is rendered. */
export interface Template {
  /** As in `Profile`. It does not hold for EJS, which mdt does not know. */
  readonly trimsText?: boolean;
  readonly text: string;
  /** Where the text starts. */
  readonly place: Place;
}

/** An expression whose value a template prints. */
export interface Printed {
  readonly name: string;
  readonly offset: number;
}

/** One that had no value. */
export interface Hole extends Printed {
  readonly isNull: boolean;
}

/** The place of a line of a template, counted from 1. */
export function placeOfLine({ place }: Template, line: number): Place {
  return line <= 1 ? place : { path: place.path, line: place.line + line - 1, column: 1 };
}

export function templateProblem(cause: string, place: Place, error: unknown): Problem {
  const remedy = "Correct the template at this place.";
  const message = `the template fails: ${cause}`;
  return new Problem({ code: "bad-template", message, remedy, place }, { cause: error });
}

/** `data` is what the template was given, and `others` the names that it could have asked for. */
export function describeHole(
  template: Template,
  { name, offset, isNull }: Hole,
  data: Table,
  others: readonly string[],
): Finding {
  const keys = name.split(".");
  const lookUp = (count: number): unknown => keys.slice(0, count).reduce(ownValue, data);
  const depth = keys.findIndex((_key, at) => lookUp(at + 1) === undefined);
  const parent = lookUp(depth);
  const known = depth === 0 ? others : isTable(parent) ? Object.keys(parent) : [];
  const isEjs = extensionOf(template.place.path) === "ejs";
  const fallback = isEjs ? "`?? ''`" : "`| default('', true)`";
  const asText = depth === 0 && !isEjs ? " Put {% raw %} round text that is no template." : "";
  return {
    code: "undefined-variable",
    message: `"${name}" is ${isNull ? "null" : "not defined"}, which leaves a hole in the text`,
    remedy: `${isNull ? "" : didYouMean(keys[depth] ?? "", known)}Give it a value, or test for it with \`if\` or ${fallback}.${asText}`,
    place: placeOfLine(template, template.text.slice(0, offset).split("\n").length),
  };
}
