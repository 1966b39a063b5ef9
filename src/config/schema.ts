// The one description of the config: it checks configs, ships as schema.json and fills the docs.

/** The part of JSON Schema that we use. One with no `type`, `enum` or `anyOf` takes anything. */
export interface Schema {
  readonly description?: string;
  readonly type?: "object" | "array" | "string" | "number" | "integer" | "boolean";
  readonly enum?: readonly string[];
  readonly anyOf?: readonly Schema[];
  readonly minimum?: number;
  readonly maximum?: number;
  readonly items?: Schema;
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly required?: readonly string[];
  readonly additionalProperties?: Schema | false;
}

const ANY: Schema = {};
const TEXT: Schema = { type: "string" };
const FLAG: Schema = { type: "boolean" };
const TEXTS: Schema = { type: "array", items: TEXT };
const either = (...anyOf: Schema[]): Schema => ({ anyOf });
const mapOf = (values: Schema): Schema => ({ type: "object", additionalProperties: values });
const about = (description: string, schema: Schema): Schema => ({ description, ...schema });

function table(properties: Record<string, Schema>, required?: string[]): Schema {
  return { type: "object", properties, required, additionalProperties: false };
}

const BLANK_LINES = either(FLAG, { type: "integer", minimum: 0, maximum: 100 });

function dialect(description: string, ownKeys: Record<string, Schema> = {}): Schema {
  const settings = table({
    files: either(TEXT, TEXTS),
    exclude: either(TEXT, TEXTS),
    version: either(TEXT, { type: "number" }),
    inputs: either(TEXTS, mapOf(TEXTS)),
    ...ownKeys,
  });
  return about(description, either(FLAG, settings));
}

const DIALECTS = table({
  mdt: dialect("The native tags. They are on unless this is `false`."),
  "markdown-magic": dialect("`true`, `false`, or settings for markdown-magic's tags.", {
    transforms: mapOf(ANY),
    matchWord: TEXT,
    open: TEXT,
    close: either(TEXT, FLAG),
    syntax: TEXT,
    failOnMissingTransforms: FLAG,
    failOnMissingRemote: FLAG,
  }),
  mdat: dialect("`true`, `false`, or settings for mdat's tags.", {
    rules: mapOf(ANY),
    ruleFiles: TEXTS,
    keywordPrefix: TEXT,
    closingPrefix: TEXT,
    metaCommentIdentifier: TEXT,
    addMetaComment: either(FLAG, TEXT),
    assetsPath: TEXT,
    packageFile: TEXT,
  }),
  revise: dialect("`true`, `false`, or settings for revise-static-content's tags.", {
    values: mapOf(ANY),
  }),
});

export const CONFIG_SCHEMA: Schema & { readonly $schema: string } = {
  $schema: "http://json-schema.org/draft-07/schema#",
  ...table({
    $schema: TEXT,
    mode: about("What the hook does with a stale block. The default is `stage`.", {
      enum: ["stage", "write", "block"],
    }),
    data: about(
      "Template data by namespace: a path, `{ path, format }` or `{ command, format, watch }`.",
      mapOf(
        either(
          TEXT,
          table({ path: TEXT, format: TEXT }, ["path"]),
          table({ command: TEXT, format: TEXT, watch: TEXTS }, ["command"]),
        ),
      ),
    ),
    padding: table({
      before: about("Blank lines after an opening tag; `false` for no line break.", BLANK_LINES),
      after: about("Blank lines before a closing tag; `false` for no line break.", BLANK_LINES),
    }),
    check: table({
      comparison: about("`lenient` ignores extra blank lines and white space at line ends.", {
        enum: ["strict", "lenient"],
      }),
    }),
    exclude: table({
      patterns: about("Files that are not searched for tags, in gitignore syntax.", TEXTS),
      blocks: about("Names of native blocks that are left alone.", TEXTS),
      markdownCodeblocks: about(
        "Passes over tags in fences inside source comments: all, or those with this info string.",
        either(FLAG, TEXT, TEXTS),
      ),
    }),
    include: table({ patterns: about("Globs of further files with native tags.", TEXTS) }),
    templates: table({ paths: about("Further folders of template files, hidden too.", TEXTS) }),
    formatters: about("Commands that format a file: `{ command, patterns, ignore }`.", {
      type: "array",
      items: table({ command: TEXT, patterns: TEXTS, ignore: TEXTS }, ["command", "patterns"]),
    }),
    prettier: about("Formats bodies with the project's own Prettier.", FLAG),
    generators: about("Your own providers, as functions by name.", mapOf(ANY)),
    inputs: about("Globs of the files that JavaScript configs and their plugins read.", TEXTS),
    remote: table({
      allowHosts: about("Private or loopback hosts that a tag may fetch from.", TEXTS),
    }),
    dialects: DIALECTS,
    maxFileSize: about("The most bytes in a file that is read or rendered.", {
      type: "integer",
      minimum: 1,
    }),
    timeLimit: about("The most seconds for a command, a plugin or a fetch.", {
      type: "number",
      minimum: 0.1,
      maximum: 86_400,
    }),
    disableGitignore: about("Makes `check` and `update` read ignored files too.", FLAG),
  }),
};
