import { Problem } from "../../core/diagnostic.js";
import type { Place } from "../../text/source.js";

/** The text of a provider or an inline block, before it is rendered. */
export interface Template {
  readonly text: string;
  /** Where the text starts. */
  readonly place: Place;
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
