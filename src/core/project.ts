import type { Source } from "../text/source.js";
import type { ProjectSettings, Scan } from "./block.js";
import type { Diagnostic } from "./diagnostic.js";

/** Formats a whole file. */
export type Formatter = (text: string) => Promise<string>;

/** A folder with its own settings and provider names, as the pipeline sees it. */
export interface Project extends ProjectSettings {
  /** Every file with a tag holds one of these. */
  readonly markers: readonly string[];
  /** Why its settings could not be loaded. They stand for the errors of each of its files. */
  readonly failures: readonly Diagnostic[];
  /** Whether the file is searched for tags. */
  claims(path: string): boolean;
  /** Whether `check` scans the file even if it holds no marker, since tags may be required. */
  expectsTags(path: string): Promise<boolean>;
  holdsProviders(path: string): boolean;
  /** Whether it also uses the providers in a file of another project. */
  borrowsProviders(path: string): boolean;
  scan(source: Source): Promise<Scan>;
  /** What is wrong with its settings and data, apart from any block. */
  audit(): Promise<readonly Diagnostic[]>;
  formatterFor(path: string): Promise<Formatter | undefined>;
  /** Its Prettier, where the config does not say whether that formats bodies. */
  unannouncedPrettier(path: string): Promise<Formatter | undefined>;
}
