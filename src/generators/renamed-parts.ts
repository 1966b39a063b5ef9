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
      if (after.has(name) || !before.has(name)) return tag;
      const [next, another] = [...after.keys()].filter(
        (other) => !before.has(other) && after.get(other) === before.get(name),
      );
      if (next === undefined || another !== undefined) return undefined;
      return respell(tag, written, written.startsWith("#") ? `#${next}` : next);
    },
  });
}
