import type { Location, Position } from "vscode-languageserver";
import type { Tagged } from "../core/block.js";
import type { Definition } from "../core/docs.js";
import type { Document } from "../core/document.js";
import type { Copies } from "./copies.js";
import { statusAt } from "./navigation.js";
import type { View } from "./view.js";

interface Use {
  readonly document: Document;
  readonly tagged: Tagged;
}

/** The provider that the cursor is in, or that its block asks for. */
export async function providerAt(view: View, position: Position): Promise<Definition | undefined> {
  const { workTree, document } = view;
  const { block, provider } = view.cursorAt(position);
  if (!block) return provider && { document, provider };
  return block.provider === undefined
    ? undefined
    : (await workTree.docs.definitions(document.project, block.provider))[0];
}

export async function consumersOf(
  { workTree: { docs } }: View,
  { provider }: Definition,
): Promise<Use[]> {
  const uses = [];
  for (const document of await docs.documentsAmong()) {
    const blocks = document.blocks.filter((block) => block.provider === provider.name);
    const definitions =
      blocks.length > 0 ? await docs.definitions(document.project, provider.name) : [];
    if (definitions.some((one) => one.provider === provider))
      uses.push(...blocks.map((tagged) => ({ document, tagged })));
  }
  return uses;
}

/** The consumers of a provider, or else the blocks that are filled from the same file. */
export async function references(
  view: View,
  position: Position,
  withDeclaration: boolean,
  copies: Copies,
): Promise<Location[]> {
  const found = await providerAt(view, position);
  const uses: Use[] = [];
  if (found) {
    if (withDeclaration) uses.push({ document: found.document, tagged: found.provider });
    uses.push(...(await consumersOf(view, found)));
  } else {
    const path = (await statusAt(view, position))?.trace.origin?.path;
    const statuses = path === undefined ? [] : await copies.of(path, view.scene);
    uses.push(...statuses.map(({ document, block }) => ({ document, tagged: block })));
  }
  return uses.map(({ document, tagged }) => view.locationOf(document.source, tagged.open));
}
