import type { RenderContext } from "../core/block.js";
import { respell } from "../core/mentions.js";

/** The named parts of a file, each with a text that a rename leaves as it is. */
export type Parts = ReadonlyMap<string, string>;

export interface PartInTag {
  readonly path: string;
  /** The file that it was found in. */
  readonly text: string;
  /** As `partsOf` names it, and as the tag writes it, with any `#`. */
  readonly name: string;
  readonly written: string;
  partsOf(file: { readonly path: string; readonly text: string }): Parts | Promise<Parts>;
}

/** Has the tag follow a part that is renamed while its text stays. */
export function followRename(context: RenderContext, part: PartInTag): void {
  const { path, name, written } = part;
  context.follows({
    path,
    async follow(file, tag) {
      const [before, after] = [await part.partsOf(part), await part.partsOf(file)];
      if (!before.has(name) || after.get(name) === before.get(name)) return tag;
      // A name that is still there holds, unless it only counts headings of one title.
      const isHeir = (other: string): boolean =>
        after.has(name)
          ? stemOf(other) === stemOf(name) && before.get(other) !== after.get(other)
          : !before.has(other);
      const [next, another] = [...after.keys()].filter(
        (other) => isHeir(other) && after.get(other) === before.get(name),
      );
      if (next === undefined && after.has(name)) return tag;
      if (next === undefined || another !== undefined) return undefined;
      return respell(tag, written, written.startsWith("#") ? `#${next}` : next);
    },
  });
}

const stemOf = (name: string): string => name.replace(/-\d+$/, "");
