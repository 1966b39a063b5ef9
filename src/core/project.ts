import type { Source } from "../text/source.js";
import type { ProjectSettings, Scan } from "./block.js";
import type { Diagnostic } from "./diagnostic.js";
import type { Marker } from "./markers.js";

export interface Formatter {
  /** Formats a whole file. */
  format(text: string): Promise<string>;
  /** Set if no config names it. New text is then left as it is, and what it makes of that is in sync too. */
  readonly isOptional?: boolean;
}

/** A folder with its own settings and provider names, as the pipeline sees it. */
export interface Project extends ProjectSettings {
  /** Every file with a tag holds one of these. */
  readonly markers: readonly Marker[];
  /** Why its settings could not be loaded. They stand for the errors of each of its files. */
  readonly failures: readonly Diagnostic[];
  /** Whether the file is searched for tags. */
  claims(path: string): boolean;
  holdsProviders(path: string): boolean;
  /** Whether it also uses the providers in a file of another project. */
  borrowsProviders(path: string): boolean;
  scan(source: Source): Promise<Scan>;
  formatterFor(path: string): Promise<Formatter | undefined>;
}
