import { MessageType, type Position, type Range, type WorkspaceEdit } from "vscode-languageserver";
import type { Tagged } from "../core/block.js";
import type { Definition } from "../core/docs.js";
import { remember } from "../text/memo.js";
import { slice, type Edit, type Source, type Span } from "../text/source.js";
import { listed } from "../text/wording.js";
import { refusal } from "./client.js";
import { consumersOf, providerAt } from "./references.js";
import type { View } from "./view.js";

/** Where the name stands in the opening and the closing tag of a native block or provider. */
function nameSpans({ text }: Source, { name, open, close }: Tagged): Span[] {
  return [open, close]
    .filter((tag) => tag.end > tag.start)
    .map((tag) => {
      const start = tag.start + slice(text, tag).indexOf(name);
      return { start, end: start + name.length };
    });
}

export async function prepareRename(view: View, position: Position): Promise<Range | undefined> {
  const { offset, block, provider } = view.cursorAt(position);
  const tagged = (await providerAt(view, position)) && (block ?? provider);
  const spans = tagged ? nameSpans(view.document.source, tagged) : [];
  const span = spans.find(({ start, end }) => start <= offset && offset <= end) ?? spans[0];
  return span && view.positions.rangeOf(span);
}

export async function rename(
  view: View,
  position: Position,
  newName: string,
): Promise<WorkspaceEdit | undefined> {
  const found = await providerAt(view, position);
  if (!found) return undefined;
  await requireUsable(view, found, newName);
  const { path } = found.document.source;
  if (!view.knowsTextOf(path))
    throw refusal(`${path} may have unsaved edits that the editor has not sent. Rename it there.`);

  const bySource = new Map<Source, Edit[]>();
  const uses = [{ ...found, tagged: found.provider }, ...(await consumersOf(view, found))];
  for (const { document, tagged } of uses) {
    const edits = nameSpans(document.source, tagged).map((span) => ({ ...span, text: newName }));
    remember(bySource, document.source, () => []).push(...edits);
  }
  const files = Array.from(bySource, ([source, edits]) => ({ source, edits }));
  const unknown = files.map(({ source }) => source.path).filter((one) => !view.knowsTextOf(one));
  if (unknown.length > 0) {
    await view.client.tell(
      `The old name stays in ${listed(unknown)}, where the editor may have unsaved edits that it has not sent. The hook changes it when you commit.`,
      MessageType.Warning,
    );
  }
  return view.workspaceEdit(files.filter(({ source }) => !unknown.includes(source.path)));
}

async function requireUsable(
  { workTree: { docs } }: View,
  { document, provider }: Definition,
  name: string,
): Promise<void> {
  if (!/^[A-Za-z_]\w*(?:-\w+)*$/.test(name))
    throw refusal("A name is letters, digits, _ and -, and starts with no digit.");
  if (name.includes("-") && docs.projectOf(document.source.path).config.mdtFile)
    throw refusal("mdt reads no hyphen in a name.");
  const taken = await docs.definitions(document.project, name);
  if (taken.some((one) => one.provider !== provider))
    throw refusal(`There is already a provider "${name}".`);
}
