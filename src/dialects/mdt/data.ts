import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import type { DataSource } from "../../config/config.js";
import { scriptCode } from "../../config/declared-inputs.js";
import type { ProjectCode, RenderContext } from "../../core/block.js";
import {
  Problem,
  throwAny,
  toDiagnostic,
  type Diagnostic,
  type Finding,
} from "../../core/diagnostic.js";
import { findFile, MissingFile, requireText, resolvePath } from "../../core/files.js";
import { LIMITS } from "../../core/limits.js";
import { parseData } from "../../formats/data/formats.js";
import { isTable, type Table } from "../../formats/data/values.js";
import { isBlank } from "../../text/lines.js";
import { remember } from "../../text/memo.js";
import { extensionOf, isScript } from "../../text/paths.js";
import { sourceFromText } from "../../text/source.js";
import type { DialectHost } from "../dialect.js";

type CommandSource = Extract<DataSource, { command: string }>;
type FileSource = Extract<DataSource, { path: string }>;

/** How `man` spells bold and underlined text. */
const OVERSTRIKE = /.[\b]/gu;

const ON_STDERR = "If it prints to stderr, end the command with `2>&1`.";
const ON_FAILURE = " If that is how it ends its `--help`, end the command with `2>&1 || true`.";

/** A project's template data. Each namespace is loaded when a block first needs it. */
export class ProjectData {
  private readonly sources: ReadonlyMap<string, CommandSource | FileSource>;
  private readonly values = new Map<string, Promise<unknown>>();

  /** Values that may hold more than their author meant, each with what to say where it is shown. */
  private readonly doubts = new Map<string, Finding>();

  /** The labels of the commands that printed nothing, and of those that each render has used. */
  private readonly silent = new Set<string>();
  private readonly used = new WeakMap<RenderContext, string[]>();

  /** The renders that were given plain text with a line break at its end. */
  private readonly withLineBreak = new WeakSet<RenderContext>();

  constructor(private readonly host: DialectHost) {
    this.sources = new Map(
      Object.entries(host.config.data ?? {}).map(([name, source]) => [
        name,
        typeof source === "string" ? { path: source } : source,
      ]),
    );
  }

  get isEmpty(): boolean {
    return this.sources.size === 0 && this.host.config.valueFile === undefined;
  }

  get namespaces(): string[] {
    return [...this.sources.keys()];
  }

  /** The namespaces that `isUsed` picks. */
  async load(
    context: RenderContext,
    isUsed: (name: string) => boolean,
    trimsText = false,
  ): Promise<Table> {
    const entries = Object.entries(await this.plainValues(context)).filter(([name]) =>
      isUsed(name),
    );
    const problems = [];
    for (const [name, source] of this.sources) {
      try {
        if (!isUsed(name)) continue;
        const value = await this.valueOf(context, name, source);
        const isText = typeof value === "string" && value.endsWith("\n");
        if (isText) this.withLineBreak.add(context);
        entries.push([name, isText && trimsText ? value.slice(0, -1) : value]);
      } catch (error) {
        if (!(error instanceof Problem)) throw error;
        problems.push(error);
      }
    }
    throwAny(problems);
    return Object.fromEntries(entries);
  }

  /** What to say of each command that gave this render nothing, if the block loses text by it. */
  silenceIn(context: RenderContext): Finding[] {
    return (this.used.get(context) ?? [])
      .filter((label) => this.silent.has(label))
      .map((label) => ({
        code: "silent-command",
        message: `${label} printed nothing, which takes the text out of this block`,
        remedy: `${ON_STDERR} If it has nothing to say, run \`docs-staged update\` and stage the result.`,
      }));
  }

  /** Whether a render would come out otherwise with `trimsText`. */
  mayTrim(context: RenderContext): boolean {
    return this.withLineBreak.has(context);
  }

  doubtsAbout(text: string): Finding[] {
    return [...this.doubts].flatMap(([value, doubt]) => (text.includes(value) ? doubt : []));
  }

  /** Finds the data files that do not load, even if no block uses them. */
  async audit(): Promise<Diagnostic[]> {
    const read = async (path: string): Promise<string> => {
      const file = await findFile(this.host.reader.snapshot, path, { ignoredToo: true });
      if (!file) throw await MissingFile.from(this.host.reader.snapshot, path);
      return requireText(file, this.host.config.maxFileSize ?? LIMITS.fileSize).text;
    };
    const diagnostics: Diagnostic[] = [];
    for (const [name, source] of this.sources) {
      if ("command" in source) continue;
      await this.parse(name, source, read).catch((error: unknown) => {
        diagnostics.push(toDiagnostic(error));
      });
    }
    return diagnostics;
  }

  private valueOf(
    context: RenderContext,
    name: string,
    source: CommandSource | FileSource,
  ): Promise<unknown> {
    if (!("command" in source)) return this.parse(name, source, (path) => context.consult(path));
    const code = this.codeOf(name, source);
    this.used.set(context, [...(this.used.get(context) ?? []), code.label]);
    return context.outside(code, () => this.run(context, name, source), {});
  }

  private async parse(
    name: string,
    { path: reference, format }: FileSource,
    read: (path: string) => Promise<string>,
  ): Promise<unknown> {
    const { config } = this.host;
    try {
      const path = resolvePath(reference, config.folder, config.folder);
      const text = await read(path);
      return await remember(this.values, name, async () => {
        const source = sourceFromText(path, text);
        if ((format ?? extensionOf(path)).toLowerCase() === "ini") {
          const { commentedValues } = await import("../../formats/data/ini.js");
          for (const [value, doubt] of commentedValues(source)) this.doubts.set(value, doubt);
        }
        return parseData(source, format);
      });
    } catch (error) {
      // The cause is one, however many blocks it breaks.
      if (!(error instanceof Problem) || error.finding.place) throw error;
      const place = config.placeOf("data", name);
      if (error instanceof MissingFile)
        throw new MissingFile(error.path, { ...error.absence, place });
      throw new Problem({ ...error.finding, place });
    }
  }

  private codeOf(name: string, { watch }: CommandSource): ProjectCode {
    const { config } = this.host;
    return {
      kind: "code",
      label: `the command of data "${name}"`,
      place: config.placeOf("data", name),
      inputs: watch?.length ? { folder: config.folder, patterns: watch } : undefined,
    };
  }

  private run(context: RenderContext, name: string, source: CommandSource): Promise<unknown> {
    return remember(this.values, name, async () => {
      const { runCommand } = await import("../../project-code/command.js");
      const { label, place } = this.codeOf(name, source);
      const cwd = join(context.root, context.project.folder);
      const limits = context.project;
      const run = source.command;
      const { stdout } = await runCommand({
        label,
        place,
        run,
        cwd,
        limits,
        onFailure: ON_FAILURE,
      });
      const plain = stripVTControlCharacters(stdout).replace(OVERSTRIKE, "");
      if (isBlank(plain)) this.silent.add(label);
      try {
        return await parseData(sourceFromText(label, plain), source.format ?? "text");
      } catch (error) {
        if (!(error instanceof Problem)) throw error;
        const message = `in the output of ${label}, ${error.message}`;
        const remedy = isBlank(plain)
          ? `It printed nothing. ${ON_STDERR}`
          : "Run it by hand, and make its output match `format`.";
        throw new Problem({ ...error.finding, message, remedy, place });
      }
    });
  }

  /** The keys of `mdt.json` and its like. */
  private async plainValues(context: RenderContext): Promise<Table> {
    const { config, reader } = this.host;
    const path = config.valueFile;
    if (path === undefined) return {};
    let values;
    if (isScript(path)) {
      const module = await reader.loadModule(path);
      context.declare(scriptCode({ label: `the values of ${path}`, module }, config));
      values = module.exports;
    } else {
      values = await remember(this.values, `\0${path}`, () => reader.readData(path));
    }
    return isTable(values) ? values : {};
  }
}
