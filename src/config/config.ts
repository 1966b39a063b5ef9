// The shape of a config, as users write it. config/schema.ts describes and checks each key.

export type Mode = "stage" | "write" | "block";

/** What a generator may read. Paths start at the consumer's folder, or with `/` at the project. */
export interface GeneratorContext {
  /** The tag's arguments. */
  readonly args: readonly string[];
  /** The file that holds the tag, from the root of the repository. */
  readonly path: string;
  /** The text of a file, as it is staged when the hook runs. */
  readonly read: (path: string) => Promise<string>;
  /** The tracked files at any depth below a folder, relative to it. */
  readonly list: (folder: string) => string[];
}

type GeneratorFunction = (context: GeneratorContext) => string | Promise<string>;

export type Generator =
  | GeneratorFunction
  | {
      /** Globs of the files that it reads by itself, from the project's folder. */
      readonly inputs?: readonly string[];
      readonly generate: GeneratorFunction;
    };

export type DataSource =
  | string
  | { readonly path: string; readonly format?: string }
  | { readonly command: string; readonly format?: string; readonly watch?: readonly string[] };

export interface FormatterSettings {
  readonly command: string;
  readonly patterns: readonly string[];
  readonly ignore?: readonly string[];
}

export interface DialectSettings {
  readonly files?: string | readonly string[];
  readonly exclude?: string | readonly string[];
  readonly version?: string | number;
  /** Globs of the files that its plugins read: for all of them, or by name. */
  readonly inputs?: readonly string[] | Readonly<Record<string, readonly string[]>>;
  /** The keys of that tool's own config. */
  readonly [key: string]: unknown;
}

export interface Config {
  readonly mode?: Mode;
  readonly links?: boolean | { readonly exclude?: string | readonly string[] };
  readonly data?: Readonly<Record<string, DataSource>>;
  readonly padding?: { readonly before?: boolean | number; readonly after?: boolean | number };
  readonly check?: { readonly comparison?: "strict" | "lenient" };
  readonly exclude?: {
    readonly patterns?: readonly string[];
    readonly blocks?: readonly string[];
    readonly markdownCodeblocks?: boolean | string | readonly string[];
  };
  readonly include?: { readonly patterns?: readonly string[] };
  readonly templates?: { readonly paths?: readonly string[] };
  readonly formatters?: readonly FormatterSettings[];
  readonly prettier?: boolean;
  readonly generators?: Readonly<Record<string, Generator>>;
  readonly inputs?: readonly string[];
  readonly remote?: { readonly allowHosts?: readonly string[] };
  readonly dialects?: Readonly<Partial<Record<string, boolean | DialectSettings>>>;
  readonly maxFileSize?: number;
  readonly timeLimit?: number;
  readonly disableGitignore?: boolean;
}
