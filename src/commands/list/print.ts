import type { Diagnostic } from "../../core/diagnostic.js";
import type { LocatedBlock } from "../../core/document.js";
import { blockLabel, inputJson, inputLabel, tree } from "../../report/graph.js";
import { toReference } from "../../report/json.js";
import type { Palette } from "../../report/palette.js";
import type { Input } from "../../session/inputs.js";
import type { Branch } from "../../text/branches.js";
import { remember } from "../../text/memo.js";

export interface Listing {
  /** All that blocks are made from: named providers first, then files, data and the rest. */
  readonly providers: readonly (Input & { readonly consumers: readonly LocatedBlock[] })[];
  /** Blocks whose provider, file or rule is missing. */
  readonly orphans: readonly LocatedBlock[];
  readonly unused: readonly Input[];
  readonly diagnostics: readonly Diagnostic[];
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
