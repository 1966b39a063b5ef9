// What `list` and `why` print.
import type { Listing } from "../commands/list/list.js";
import type { Dependent, Explanation } from "../commands/why/why.js";
import { describePlace } from "../core/diagnostic.js";
import { placeOf, type LocatedBlock } from "../core/document.js";
import type { Input } from "../core/inputs.js";
import { drawBranches, type Branch } from "../text/branches.js";
import { remember } from "../text/memo.js";
import { escapeLine } from "../text/quoting.js";
import { toReference } from "./json.js";
import type { Palette } from "./palette.js";

function blockLabel(located: LocatedBlock, { dim }: Palette): string {
  const { name, dialect } = located.block;
  return `${escapeLine(describePlace(placeOf(located)))} ${escapeLine(name)}${dialect === "mdt" ? "" : dim(` (${dialect})`)}`;
}

function inputLabel({ kind, name, place }: Input, { bold, dim }: Palette): string {
  return `${bold(escapeLine(name))} ${dim(`(${kind}${place ? `, ${escapeLine(describePlace(place))}` : ""})`)}`;
}

function tree(title: string, branches: readonly Branch[]): string[] {
  return branches.length > 0 ? [[title, ...drawBranches(branches), ""].join("\n")] : [];
}

export function listingText({ providers, orphans, unused }: Listing, palette: Palette): string {
  const blocks = (subjects: readonly LocatedBlock[]): Branch[] =>
    subjects.map((one) => ({ label: blockLabel(one, palette) }));
  const trees = [
    ...providers.flatMap((provider) =>
      tree(inputLabel(provider, palette), blocks(provider.consumers)),
    ),
    ...tree(palette.yellow("Orphans, with nothing to fill them"), blocks(orphans)),
    ...tree(
      palette.yellow("Unused providers"),
      unused.map((input) => ({ label: inputLabel(input, palette) })),
    ),
  ];
  return trees.join("\n") || "There are no providers and no blocks.\n";
}

export function listingMermaid({ providers, orphans, unused }: Listing): string {
  const lines = ["flowchart LR"];
  const ids = new Map<string, string>();
  const node = (key: string, label: string, [open, close] = ["[", "]"]): string =>
    remember(ids, key, () => {
      const text = label.replace(
        /[^\p{L}\p{N} ./_-]/gu,
        (character) => `#${character.codePointAt(0) ?? 0};`,
      );
      lines.push(`  n${ids.size}${open}"${text}"${close}`);
      return `n${ids.size}`;
    });
  const file = (path: string): string => node(`file ${path}`, path);
  const source = ({ kind, name, place }: Input): string =>
    kind === "file" || kind === "data"
      ? file(name)
      : node(`${kind} ${name} ${place?.path ?? ""}`, name, ["([", "])"]);

  const edges = [
    ...providers.flatMap((input) =>
      input.consumers.map(({ document }) => `  ${source(input)} --> ${file(document.source.path)}`),
    ),
    ...orphans.map(({ document, block }) => {
      return `  ${node(`missing ${block.name}`, `missing ${block.name}`, ["{{", "}}"])} -.-> ${file(document.source.path)}`;
    }),
  ];
  unused.forEach(source);
  return [...lines, ...new Set(edges), ""].join("\n");
}

const inputJson = ({ kind, name, place }: Input): object => ({ kind, name, ...place });

export function listingJson({ providers, orphans, unused }: Listing): object {
  return {
    providers: providers.map((provider) => ({
      ...inputJson(provider),
      consumers: provider.consumers.map(toReference),
    })),
    orphans: orphans.map(toReference),
    unused: unused.map(inputJson),
  };
}

export function explanationText(
  { path, dependents, blocks }: Explanation,
  palette: Palette,
): string {
  const name = palette.bold(escapeLine(path || "."));
  const chain = (one: Dependent): Branch => ({
    label: blockLabel(one, palette),
    children: one.dependents.map(chain),
  });
  const own = blocks.map((one) => ({
    label: blockLabel(one, palette),
    children:
      one.reads.length > 0
        ? one.reads.map((input) => ({ label: inputLabel(input, palette) }))
        : [{ label: "no other file" }],
  }));
  const readers =
    tree(`Blocks that depend on ${name}`, dependents.map(chain))[0] ??
    `No block depends on ${name}.\n`;
  return [readers, ...tree(`What the blocks of ${name} read`, own)].join("\n");
}

export function explanationJson({ path, dependents, blocks }: Explanation): object {
  const chain = (one: Dependent): object => ({
    ...toReference(one),
    dependents: one.dependents.map(chain),
  });
  return {
    path,
    dependents: dependents.map(chain),
    blocks: blocks.map((one) => ({ ...toReference(one), reads: one.reads.map(inputJson) })),
  };
}
