// The public API. It returns data, and never prints or exits.
import { check as runCheck } from "../commands/check/check.js";
import { runHook } from "../commands/hook/hook.js";
import { update as runUpdate } from "../commands/update/update.js";
import type { Config, Generator, GeneratorContext, Mode } from "../config/config.js";
import type {
  BlockReference,
  Diagnostic,
  Envelope,
  FileChange,
  Report,
} from "../report/json-format.js";
import { toEnvelope, toReference, toReport } from "../report/json.js";
import { exitCodeOf, failure, type RunResult } from "../session/result.js";
import { encode } from "../text/encoding.js";
import { placeAt, slice } from "../text/source.js";
import { checkedOptions, requireString } from "./options.js";
import { expandText, parseText, type TextOptions as TextCommandOptions } from "./text.js";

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

/** What a run throws, even before it starts, becomes its result. */
async function settled<T>(run: () => Promise<T>): Promise<T | RunResult> {
  try {
    return await run();
  } catch (error) {
    return failure(error);
  }
}

function forText(text: string, options: TextOptions): TextCommandOptions {
  requireString(text);
  return { ...checkedOptions(options), text, path: options.path ?? "README.md" };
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
export function hook(
  options: Options & {
    readonly files?: readonly string[];
    readonly mode?: Mode;
    readonly willStage?: boolean;
  } = {},
): Promise<Report> {
  return settled(() => runHook(checkedOptions(options))).then(toReport);
}

/** Does what `docs-staged check` does. */
export function check(
  options: Options & {
    readonly paths?: readonly string[];
    readonly since?: string;
    readonly strict?: boolean;
  } = {},
): Promise<Report> {
  return settled(() => runCheck(checkedOptions(options))).then(toReport);
}

/** Does what `docs-staged update` does. */
export function update(
  options: Options & { readonly paths?: readonly string[]; readonly dryRun?: boolean } = {},
): Promise<Report> {
  return settled(() => runUpdate(checkedOptions(options))).then(toReport);
}

/** Finds the blocks and providers in a string. */
export async function parse(text: string, options: TextOptions = {}): Promise<Parsed> {
  const document = await settled(() => parseText(forText(text, options)));
  const diagnostics = document?.diagnostics ?? [];
  const envelope = toEnvelope(exitCodeOf(diagnostics), diagnostics);
  if (!document || !("source" in document)) return { ...envelope, blocks: [], providers: [] };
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

/**
 * `expand` renders the blocks in a string from the project's work tree, and writes nothing. After an
 * error, its `text` is the one that it was given.
 */
export async function expand(
  text: string,
  options: TextOptions = {},
): Promise<Report & { readonly text: string }> {
  const result = await settled(() => expandText(forText(text, options)));
  const [change] = result.changes;
  return { ...toReport(result), text: change ? encode(change.after.source).toString() : text };
}
