// What the name in a tag stands for.
import { AFTER_CONTENT } from "../../core/block.js";
import type { BuiltInName, Profile } from "./profiles.js";
import type { CustomTransform, Settings } from "./settings.js";

export type Transform = BuiltInName | CustomTransform;

/** From version 3, a name is tried as written and then in lower case, which `remote` is in. */
export function findTransform(
  name: string,
  profile: Profile,
  { transforms }: Settings,
): Transform | undefined {
  const isModern = profile.generation === "modern";
  for (const spelling of isModern ? [name, name.toLowerCase()] : [name]) {
    const found =
      transforms.get(spelling) ??
      profile.builtIns.find(
        (builtIn) => spelling === (isModern && builtIn === "REMOTE" ? "remote" : builtIn),
      );
    if (found) return found;
  }
  return undefined;
}

/** The `order` of a block. Whatever counts or lists the rest of the file comes last. */
export function orderOf(name: string, transform: Transform | undefined, profile: Profile): number {
  if (transform === "wordCount") return AFTER_CONTENT + 1;
  if (name === "TOC" || name === "sectionToc") return AFTER_CONTENT;
  if (profile.generation === "modern" || transform === undefined) return 0;
  // Before version 3, blocks run grouped by transform, from the one that was registered last.
  return typeof transform === "string" ? profile.builtIns.indexOf(transform) : -1 - transform.rank;
}
