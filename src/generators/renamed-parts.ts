import type { RenderContext } from "../core/block.js";
import { respell, type ChangedFile } from "../core/mentions.js";
import { withoutWhiteSpace } from "../text/lines.js";
import { forRecentTexts, remember } from "../text/memo.js";
import { likeness } from "../text/nearest.js";
import { extensionOf } from "../text/paths.js";

/** The named parts of a file, each with a text that a rename leaves as it is. */
export type Parts = ReadonlyMap<string, string>;

export interface PartInTag {
  readonly path: string;
  /** The file that it was found in. */
  readonly text: string;
  /** As `partsOf` names it, and as the tag writes it, with any `#`. */
  readonly name: string;
  readonly written: string;
  readonly partsOf: (file: ChangedFile) => Parts | Promise<Parts>;
}

/** For `partsOf`. Many tags may name parts of one file, which is then taken apart once. */
export function cachedParts(partsOf: PartInTag["partsOf"]): PartInTag["partsOf"] {
  const byExtension = new Map<string, (text: string) => Parts | Promise<Parts>>();
  return ({ path, text }) =>
    remember(byExtension, extensionOf(path), () =>
      forRecentTexts((one) => partsOf({ path, text: one })),
    )(text);
}

/** Has the tag follow a part that is renamed while its text stays. */
export function followRename(context: RenderContext, part: PartInTag): void {
  const { path, name, written } = part;
  context.follows({
    path,
    async hasMovedTo(file, before) {
      if (kindOf(file.path) !== kindOf(path)) return false;
      const [own, other] = [
        (await part.partsOf(part)).get(name),
        (await part.partsOf(file)).get(name),
      ];
      if (own === undefined || other === undefined || !isMuchAlike(own, other)) return false;
      return !(await part.partsOf({ path: file.path, text: before })).has(name);
    },
    async follow(file, tag) {
      const [before, after] = [await part.partsOf(part), await part.partsOf(file)];
      if (!before.has(name) || after.get(name) === before.get(name)) return tag;
      // A name that is still there holds, unless it only counts headings of one title.
      const isHeir = (other: string): boolean =>
        after.has(name)
          ? stemOf(other) === stemOf(name) && before.get(other) !== after.get(other)
          : !before.has(other);
      if (after.has(name) && !after.has(`${stemOf(name)}-1`)) return tag;
      const [next, another] = [...after.keys()].filter(
        (other) => isHeir(other) && after.get(other) === before.get(name),
      );
      if (next === undefined && after.has(name)) return tag;
      if (next === undefined || another !== undefined) return undefined;
      return respell(tag, written, written.startsWith("#") ? `#${next}` : next);
    },
  });
}

const kindOf = (path: string): string => extensionOf(path).replace(/^[cm]?[jt]sx?$/, "js");

/** A part may be edited as it moves, but a namesake has other text. */
function isMuchAlike(a: string, b: string): boolean {
  const [first = "", second = ""] = [a, b].map((text) => withoutWhiteSpace(text).slice(0, 5000));
  return likeness(first, second) >= 0.5;
}

const stemOf = (name: string): string => name.replace(/-\d+$/, "");
