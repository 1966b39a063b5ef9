// How `list` and `why` show blocks and their inputs.
import { describePlace } from "../core/diagnostic.js";
import { placeOf, type LocatedBlock } from "../core/document.js";
import type { Input } from "../session/inputs.js";
import { drawBranches, type Branch } from "../text/branches.js";
import { escapeLine } from "../text/quoting.js";
import type { Palette } from "./palette.js";

export function blockLabel(located: LocatedBlock, { dim }: Palette): string {
  const { name, dialect } = located.block;
  return `${escapeLine(describePlace(placeOf(located)))} ${escapeLine(name)}${dialect === "mdt" ? "" : dim(` (${dialect})`)}`;
}

export function inputLabel({ kind, name, place }: Input, { bold, dim }: Palette): string {
  return `${bold(escapeLine(name))} ${dim(`(${kind}${place ? `, ${escapeLine(describePlace(place))}` : ""})`)}`;
}

export function tree(title: string, branches: readonly Branch[]): string[] {
  return branches.length > 0 ? [[title, ...drawBranches(branches), ""].join("\n")] : [];
}

export const inputJson = ({ kind, name, place }: Input): object => ({ kind, name, ...place });
