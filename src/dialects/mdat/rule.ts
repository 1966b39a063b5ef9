// What a keyword stands for. Nothing here runs a rule, so a scan loads none.
import { isTable } from "../../formats/data/values.js";
import type { LoadedModule } from "../../project-code/module.js";
import type { Place } from "../../text/source.js";

export type BundledName =
  | "badges"
  | "banner"
  | "cli-help"
  | "code"
  | "contributing"
  | "credit"
  | "dependencies"
  | "description"
  | "install"
  | "license"
  | "size"
  | "size-table"
  | "title"
  | "tldraw"
  | "toc";

/** Where a user's rule is written. */
export interface RuleOrigin {
  readonly keyword: string;
  /** The value under that keyword. */
  readonly definition: unknown;
  readonly module: LoadedModule | undefined;
  /** A data file that is more than settings, so that each block has to record it as an input. */
  readonly dataFile: string | undefined;
  /** Whether it is written for a version before 2. */
  readonly legacy: boolean;
  place(): Place;
}

export type RuleFunction = (options: unknown, document: unknown) => unknown;

/** Keywords that are aliases of each other share one of these. */
export type Content =
  | { readonly kind: "bundled"; readonly name: BundledName }
  | { readonly kind: "text"; readonly text: string; readonly origin: RuleOrigin }
  | { readonly kind: "function"; readonly run: RuleFunction; readonly origin: RuleOrigin }
  | { readonly kind: "compound"; readonly members: readonly Content[] };

export interface Rule {
  readonly content: Content;
  /** When it is expanded. */
  readonly order: number;
  /** Where its tag belongs among the others. Only `check` asks for this and for `required`. */
  readonly position?: number;
  readonly required?: boolean;
}

export type Rules = ReadonlyMap<string, Rule>;

/** What a definition expands: itself, or its `content`. */
export function unwrap(definition: unknown): unknown {
  return isTable(definition) ? definition.content : definition;
}
