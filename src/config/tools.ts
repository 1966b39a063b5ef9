// What the config has to know of the tools whose tags we read. Every commit loads this.
import { nameOf } from "../text/paths.js";
import { MANIFEST, MDT_CONFIGS, MDT_VALUE_FILES, OUR_CONFIGS } from "./file-names.js";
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
}

export class KnownTools {
  readonly manifestKeys: readonly string[];
  /** A package.json with no such text has no say. */
  readonly mentions: readonly string[];
  private readonly reachByName = new Map<string, string>();

  constructor(readonly all: readonly Tool[]) {
    this.manifestKeys = all.flatMap(({ manifestKey = [], related }) =>
      [manifestKey, related?.manifestKeys ?? []].flat(),
    );
    const packages = all.flatMap((tool) => [tool.packages, tool.related?.packagePrefixes].flat());
    this.mentions = [...this.manifestKeys, ...packages].flatMap((name) => (name ? `"${name}` : []));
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

  hasPackage(name: string): boolean {
    return this.all.some(
      ({ packages, related }) =>
        packages?.includes(name) === true ||
        related?.packagePrefixes?.some((prefix) => name.startsWith(prefix)),
    );
  }
}
