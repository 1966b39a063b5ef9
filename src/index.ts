// The public API. It returns data, and never prints or exits.
import { check as runCheck } from "./commands/check.js";
import { exitCodeOf, type CommonOptions } from "./commands/result.js";
import { expandText, parseText } from "./commands/text.js";
import { update as runUpdate } from "./commands/update.js";
import type { Config, Generator, GeneratorContext, Mode } from "./config/config.js";
import { runHook } from "./hook/index.js";
import { toEnvelope, toReference, toReport } from "./report/json.js";
import type {
  BlockReference,
  Diagnostic,
  Envelope,
  FileChange,
  Report,
} from "./report/json-format.js";
import { encode } from "./text/encoding.js";
import { placeAt, slice } from "./text/source.js";

export type { BlockReference, Config, Diagnostic, FileChange, Generator, GeneratorContext, Report };

export interface Options {
  /** The default is the process's working folder. */
  readonly cwd?: string;
  /** The path of a config, in place of the one that would be found. */
  readonly config?: string;
}

export interface TextOptions extends Options {
  /** The file that the text stands for. It need not exist. The default is `README.md`. */
  readonly path?: string;
}

export interface Parsed extends Envelope {
  readonly blocks: readonly (BlockReference & { readonly body: string })[];
  readonly providers: readonly {
    readonly name: string;
    readonly line: number;
    readonly column: number;
    readonly body: string;
  }[];
}

function common({ cwd = ".", config }: Options): CommonOptions {
  return { cwd, config, env: { ...process.env } };
}

/** Gives a config its types. */
export function defineConfig(config: Config): Config {
  return config;
}

/** Gives a generator its types. */
export function defineGenerator<Given extends Generator>(generator: Given): Given {
  return generator;
}

/** Does what `docs-staged [files...]` does. */
export async function hook(
  options: Options & { readonly files?: readonly string[]; readonly mode?: Mode } = {},
): Promise<Report> {
  return toReport(await runHook({ ...common(options), files: options.files, mode: options.mode }));
}

/** Does what `docs-staged check` does. */
export async function check(
  options: Options & { readonly paths?: readonly string[]; readonly since?: string } = {},
): Promise<Report> {
  return toReport(
    await runCheck({ ...common(options), paths: options.paths, since: options.since }),
  );
}

/** Does what `docs-staged update` does. */
export async function update(
  options: Options & { readonly paths?: readonly string[]; readonly dryRun?: boolean } = {},
): Promise<Report> {
  return toReport(
    await runUpdate({ ...common(options), paths: options.paths, dryRun: options.dryRun }),
  );
}

/** Finds the blocks and providers in a string. */
export async function parse(text: string, options: TextOptions = {}): Promise<Parsed> {
  const { document, diagnostics } = await parseText({
    ...common(options),
    text,
    path: options.path ?? "README.md",
  });
  const envelope = toEnvelope(exitCodeOf(diagnostics), diagnostics);
  if (!document) return { ...envelope, blocks: [], providers: [] };
  const { source } = document;
  return {
    ...envelope,
    blocks: document.blocks.map((block) => ({
      ...toReference({ document, block }),
      body: slice(source.text, block.body),
    })),
    providers: document.providers.map(({ name, open, body }) => {
      const { line, column } = placeAt(source, open.start);
      return { name, line, column, body: slice(source.text, body) };
    }),
  };
}

/** Renders the blocks in a string from the project's work tree. After an error, `text` is as given. */
export async function expand(
  text: string,
  options: TextOptions = {},
): Promise<Report & { readonly text: string }> {
  const result = await expandText({ ...common(options), text, path: options.path ?? "README.md" });
  const [change] = result.changes;
  return { ...toReport(result), text: change ? encode(change.after.source).toString() : text };
}
