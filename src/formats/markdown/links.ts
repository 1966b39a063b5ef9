import { posix } from "node:path";
import { folderOf } from "../../text/paths.js";
import { slice, splice } from "../../text/source.js";
import { findDestinations } from "./destinations.js";

const NOT_RELATIVE = /^(?:[a-z][a-z\d+.-]*:|[/#?{$])/i;

/** Rewrites the relative links and images of text from one file to work in another. */
export function rebaseLinks(text: string, fromPath: string, toPath: string): string {
  const way = posix.relative(`/${folderOf(toPath)}`, `/${folderOf(fromPath)}`);
  if (way === "") return text;
  const edits = findDestinations(text).map((span) => ({
    ...span,
    text: rebaseDestination(slice(text, span), fromPath, toPath),
  }));
  return splice(text, edits);
}

export function rebaseDestination(destination: string, fromPath: string, toPath: string): string {
  if (NOT_RELATIVE.test(destination) || folderOf(fromPath) === folderOf(toPath)) return destination;
  const suffixAt = destination.search(/[#?]|$/);
  const target = posix.join(escapePath(folderOf(fromPath)), destination.slice(0, suffixAt));
  return relativeLink(escapePath(folderOf(toPath)), target) + destination.slice(suffixAt);
}

export function escapePath(path: string): string {
  return path.replace(/[ "#%'()<>?]/g, (character) => {
    return `%${character.charCodeAt(0).toString(16).toUpperCase()}`;
  });
}

function relativeLink(folder: string, target: string): string {
  // A link may lead above the root, as GitHub's `../../issues` does.
  const path = target.startsWith("../")
    ? posix.join(posix.relative(`/${folder}`, "/"), target)
    : posix.relative(`/${folder}`, `/${target}`) || ".";
  return target.endsWith("/") && !path.endsWith("/") ? `${path}/` : path;
}
