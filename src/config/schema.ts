// The one description of the config: it checks configs, ships as schema.json and fills the docs.
import {
  about,
  ANY,
  either,
  FLAG,
  mapOf,
  table,
  TEXT,
  TEXTS,
  type Schema,
} from "./schema-parts.js";
import type { Tool } from "./tools.js";

const BLANK_LINES = either(FLAG, { type: "integer", minimum: 0, maximum: 100 });

function dialect({ name, about: text, keys }: Tool): [string, Schema] {
  const settings = table({
    files: either(TEXT, TEXTS),
    exclude: either(TEXT, TEXTS),
    version: either(TEXT, { type: "number" }),
    inputs: either(TEXTS, mapOf(TEXTS)),
    ...keys,
  });
  return [name, about(text, either(FLAG, settings))];
}

export const configSchema = (tools: readonly Tool[]): Schema & { readonly $schema: string } => ({
  $schema: "http://json-schema.org/draft-07/schema#",
  ...table({
    $schema: TEXT,
    mode: about("What the hook does with a stale block. The default is `stage`.", {
      enum: ["stage", "write", "block"],
    }),
    links: about(
      "Has the hook mend the links that a commit breaks. `{ exclude }` takes globs of pages to leave out.",
      either(FLAG, table({ exclude: either(TEXT, TEXTS) })),
    ),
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
    inputs: about("Globs of the files that plugins read, where that cannot be watched.", TEXTS),
    remote: table({
      allowHosts: about("Private or loopback hosts that a tag may fetch from.", TEXTS),
    }),
    dialects: table(Object.fromEntries(tools.map(dialect))),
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
});
