import {
  LSPErrorCodes,
  ResponseError,
  type Location,
  type Position,
  type Range,
  type TextEdit,
  type WorkspaceEdit,
} from "vscode-languageserver";
import type { Tagged } from "../core/block.js";
import type { Definition } from "../core/docs.js";
import type { Document } from "../core/document.js";
import { traceAll } from "../session/traces.js";
import { cursorAt, type View } from "./analysis.js";
import { statusAt } from "./navigation.js";
import { nameSpans, toRange } from "./positions.js";

interface Use {
  readonly document: Document;
  readonly tagged: Tagged;
}

/** The provider that the cursor is in, or that its block asks for. */
async function providerAt(
  { workTree, document }: View,
  position: Position,
): Promise<Definition | undefined> {
  const { block, provider } = cursorAt(document, position);
  if (!block) return provider && { document, provider };
  return block.provider === undefined
    ? undefined
    : (await workTree.docs.definitions(document.project, block.provider))[0];
}

async function consumersOf({ workTree: { docs } }: View, { provider }: Definition): Promise<Use[]> {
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
): Promise<Location[]> {
  const found = await providerAt(view, position);
  const uses: Use[] = [];
  if (found) {
    if (withDeclaration) uses.push({ document: found.document, tagged: found.provider });
    uses.push(...(await consumersOf(view, found)));
  } else {
    const path = (await statusAt(view, position))?.trace.origin?.path;
    const statuses = path === undefined ? [] : (await traceAll(view.workTree.docs)).statuses;
    for (const { document, block, trace } of statuses) {
      if (trace.origin?.path === path) uses.push({ document, tagged: block });
    }
  }
  return uses.map(({ document: { source }, tagged }) => ({
    uri: view.uriOf(source.path),
    range: toRange(source, tagged.open),
  }));
}

export async function prepareRename(view: View, position: Position): Promise<Range | undefined> {
  const { offset, block, provider } = cursorAt(view.document, position);
  const tagged = (await providerAt(view, position)) && (block ?? provider);
  const spans = tagged ? nameSpans(view.document.source, tagged) : [];
  const span = spans.find(({ start, end }) => start <= offset && offset <= end) ?? spans[0];
  return span && toRange(view.document.source, span);
}

export async function rename(
  view: View,
  position: Position,
  newName: string,
): Promise<WorkspaceEdit | undefined> {
  const found = await providerAt(view, position);
  if (!found) return undefined;
  const refuse = (message: string): Error =>
    new ResponseError(LSPErrorCodes.RequestFailed, message);
  if (!/^[A-Za-z_]\w*(?:-\w+)*$/.test(newName))
    throw refuse("A name is letters, digits, _ and -, and starts with no digit.");
  if (
    newName.includes("-") &&
    view.workTree.docs.projectOf(found.document.source.path).config.mdtFile
  )
    throw refuse("mdt reads no hyphen in a name.");
  const taken = await view.workTree.docs.definitions(found.document.project, newName);
  if (taken.some(({ provider }) => provider !== found.provider))
    throw refuse(`There is already a provider "${newName}".`);

  const changes: Record<string, TextEdit[]> = {};
  for (const {
    document: { source },
    tagged,
  } of [{ ...found, tagged: found.provider }, ...(await consumersOf(view, found))]) {
    const edits = nameSpans(source, tagged).map((span) => ({
      range: toRange(source, span),
      newText: newName,
    }));
    (changes[view.uriOf(source.path)] ??= []).push(...edits);
  }
  return { changes };
}
