import type { DialectSettings } from "../config/config.js";
import type { ResolvedConfig } from "../config/load.js";
import type { SettingsReader } from "../config/settings-reader.js";
import type { Tool } from "../config/tools.js";
import type { Scan } from "../core/block.js";
import type { Diagnostic } from "../core/diagnostic.js";
import type { Marker } from "../core/markers.js";
import type { Source } from "../text/source.js";
import type { ReadCommand } from "./command-options.js";

/** Just enough of a dialect to tell whether its code has to be loaded. Every commit loads this. */
export interface Dialect extends Tool {
  /** Matches any text with its default tags, and little else. */
  readonly hint: RegExp;
  /** Where it is on without being announced: everywhere, in a file that `hint` matches, or not. */
  readonly unannounced: "always" | "hinted" | "never";
  /** Set if some release did not read it. Until it has an entry, `check` only warns of it. */
  readonly isLateAddition?: true;
  /** The extensions of the files that it searches unasked, besides Markdown. */
  readonly extensions?: readonly string[];
  mayHoldProviders?(path: string): boolean;
  load(): Promise<OpenDialect>;
  /** For a dialect whose words can be set. The hint matches any text with tags of other words. */
  readonly unreadTags?: { readonly hint: RegExp; load(): Promise<FindUnreadTags> };
}

/** What a dialect knows of the project that it is opened for. */
export interface DialectHost {
  readonly config: ResolvedConfig;
  /** Its entry under `dialects`; `true` comes as no keys. */
  readonly settings: DialectSettings | undefined;
  /** Whether that entry, a package.json, a command or its own config says that the project uses it. */
  readonly announced: boolean;
  /** The only way to read what decides how tags are found. */
  readonly reader: SettingsReader;
}

/** What a scanner knows besides. */
export interface ScannerHost extends DialectHost {
  /** The recorded calls of its tool. Of those that name a document, the last one counts. */
  commands(): Promise<readonly ReadCommand[]>;
  /** Whether another dialect is announced. */
  isAnnounced(dialect: string): boolean;
}

/** Applies a dialect's rules for a file as a whole, such as that it must hold a tag. Only `check` asks. */
export type Validator = (path: string, mayHoldTags: boolean) => Promise<readonly Diagnostic[]>;

/** One dialect, set up for one project and one run. */
export interface Scanner {
  /** How its tags open, besides `<!--` and `{/*`. */
  readonly markers?: readonly Marker[];
  /** Whether globs in its own config may have it claim files that are not Markdown. */
  readonly searchesAnyFile?: boolean;
  /** Whether it searches a file, where our config does not say. Asked of every path: be quick. */
  claims(path: string): boolean;
  readonly validate?: Validator;
  holdsProviders?(path: string): boolean;
  /** Whether it uses the providers in a file of another project. */
  borrowsProviders?(path: string): boolean;
  /** Depends on nothing but the source and the settings. Throws only if those do not load. */
  scan(source: Source): Scan | Promise<Scan>;
  /** Errors and warnings on its settings and data, apart from any block. */
  audit?(): Promise<readonly Diagnostic[]>;
}

/** Never throws: a config that does not load is reported by `scan` and `audit`. */
type OpenDialect = (host: ScannerHost) => Scanner | Promise<Scanner>;

/** An opening tag that a dialect would read, if it were told the tag's words. */
export interface UnreadTag {
  readonly offset: number;
  /** The keys, for its entry under `dialects`, that have the tag read. */
  readonly settings: Readonly<Record<string, string>>;
}

/** Never gives a tag that may be another tool's, or whose words the project has set. */
export type FindUnreadTags = (
  source: Source,
  host: Omit<DialectHost, "announced">,
) => Promise<readonly UnreadTag[]>;
