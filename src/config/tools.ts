// What the config has to know of the tools whose tags we read. Every commit loads this.
import { nameOf } from "../text/paths.js";
import {
  MANIFEST,
  MDT_CONFIGS,
  MDT_VALUE_FILES,
  OUR_CONFIGS,
  PRE_COMMIT_CONFIG,
} from "./file-names.js";
import type { Schema } from "./schema-parts.js";

export interface Tool {
  /** Its key under `dialects`. */
  readonly name: string;
  /** That key's description, and the keys below it besides those of every dialect. */
  readonly about: string;
  readonly keys?: Readonly<Record<string, Schema>>;
  /** The packages, config files and package.json key that show it to be in use. */
  readonly packages?: readonly string[];
  readonly configs?: readonly string[];
  readonly manifestKey?: string;
  /** Those that bear on its blocks, and prove nothing. A package is given by its name's start. */
  readonly related?: {
    readonly packagePrefixes?: readonly string[];
    readonly configs?: readonly string[];
    readonly manifestKeys?: readonly string[];
  };
  /** For a tool that takes its options from a command line. Its program has the tool's name. */
  readonly command?: CommandLine;
}

/** Each of a tool's `keys` is also a flag: `sourceRoot` is `--source-root`. */
interface CommandLine {
  /** Whether a call with these arguments fills or checks documents. */
  counts(args: readonly string[]): boolean;
  /** The key that each one-letter flag sets. */
  readonly letters?: Readonly<Record<string, string>>;
  /** Flags that take a value, and have no bearing on a body. */
  readonly idleFlags?: readonly string[];
  /** The `args` that a pre-commit hook has by default, by the name of its repository. */
  readonly hookArgs?: Readonly<Record<string, readonly string[]>>;
  /** Whether some of its tags are read only in the files that commands name. */
  readonly limitsFiles?: boolean;
}

/** The reach of a file that speaks for every tool with a `command`. */
const COMMAND_LINES = "command lines";

export class KnownTools {
  readonly manifestKeys: readonly string[];
  /** A package.json with no such text has no say. */
  readonly mentions: readonly string[];
  readonly programs: readonly string[];
  private readonly reachByName = new Map<string, string>();

  constructor(readonly all: readonly Tool[]) {
    this.manifestKeys = all.flatMap(({ manifestKey = [], related }) =>
      [manifestKey, related?.manifestKeys ?? []].flat(),
    );
    const packages = all.flatMap((tool) => [tool.packages, tool.related?.packagePrefixes].flat());
    this.programs = all.flatMap(({ name, command }) => (command ? name : []));
    this.mentions = [...this.manifestKeys, ...packages]
      .flatMap((name) => (name ? `"${name}` : []))
      .concat(this.programs);
    this.reachByName.set(PRE_COMMIT_CONFIG, COMMAND_LINES);
    for (const path of [MANIFEST, ...OUR_CONFIGS, ...MDT_CONFIGS, ...MDT_VALUE_FILES])
      this.reachByName.set(nameOf(path), "all");
    for (const { name, configs = [], related } of all)
      for (const path of [...configs, ...(related?.configs ?? [])])
        this.reachByName.set(nameOf(path), name);
  }

  /** The dialect, or "all", whose settings a file of this name may hold. Else undefined. */
  reachOf(path: string): string | undefined {
    return this.reachByName.get(nameOf(path));
  }

  /** Whether a reach, as `reachOf` gives it, takes in a dialect. */
  covers(reach: string, dialect: string): boolean {
    return reach === COMMAND_LINES
      ? this.programs.includes(dialect)
      : [dialect, "all"].includes(reach);
  }

  /** Whether a text may hold a command of some tool. */
  namesProgram(text: string): boolean {
    return this.programs.some((program) => text.includes(program));
  }

  hasPackage(name: string): boolean {
    return this.all.some(
      ({ packages, related }) =>
        packages?.includes(name) === true ||
        related?.packagePrefixes?.some((prefix) => name.startsWith(prefix)),
    );
  }
}
