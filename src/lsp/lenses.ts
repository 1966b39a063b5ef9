import type { CodeLens } from "vscode-languageserver";
import { placeOf } from "../core/document.js";
import type { BlockStatus } from "../core/renderer.js";
import { remember } from "../text/memo.js";
import { escapeLine } from "../text/quoting.js";
import type { Destination } from "./client.js";
import type { Copies } from "./copies.js";
import { originOf } from "./navigation.js";
import type { View } from "./view.js";

/** So many pages get a lens each. The others share one. */
const NAMED_PAGES = 3;

export async function lenses(view: View, copies: Copies): Promise<CodeLens[]> {
  return [
    ...(await toSources(view)),
    ...(await toCopies(view, await copies.of(view.path, view.scene))),
  ];
}

async function toSources(view: View): Promise<CodeLens[]> {
  const found = [];
  for (const status of (await view.analysis()).statuses) {
    const origin = originOf(status);
    if (!origin) continue;
    const source = await view.destinationAt(origin);
    const { start } = view.positions.rangeOf(status.block.open);
    const what = status.trace.isOwnText ? "Version" : "Generated";
    found.push(lens(view, start.line, `${what} from ${source.label}`, [source]));
  }
  return found;
}

async function toCopies(view: View, copies: readonly BlockStatus[]): Promise<CodeLens[]> {
  const byLine = new Map<number, Map<string, Destination[]>>();
  for (const copy of copies) {
    if (!copy.trace.origin) continue;
    const { line } = view.positions.rangeAt(copy.trace.origin).start;
    const byPage = remember(byLine, line, () => new Map<string, Destination[]>());
    const place = placeOf(copy);
    remember(byPage, place.path, () => []).push(await view.destinationAt(place));
  }
  return [...byLine].flatMap(([line, byPage]) => {
    const pages = [...byPage];
    const named = pages
      .slice(0, NAMED_PAGES)
      .map(([page, places], at) =>
        lens(view, line, at === 0 ? `Copied into ${page}` : page, places),
      );
    const others = pages.slice(NAMED_PAGES);
    const places = others.flatMap(([, inPage]) => inPage.slice(0, 1));
    return others.length > 0
      ? [...named, lens(view, line, `and ${others.length} more`, places)]
      : named;
  });
}

function lens(view: View, line: number, title: string, places: readonly Destination[]): CodeLens {
  const start = { line, character: 0 };
  return { range: { start, end: start }, command: view.client.goingTo(escapeLine(title), places) };
}
