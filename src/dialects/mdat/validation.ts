// What versions before 2 ask of a document as a whole.
import { posix } from "node:path";
import type { Diagnostic } from "../../core/diagnostic.js";
import { folderOf, nameOf } from "../../text/paths.js";
import { placeAt, startOfFile, type Source } from "../../text/source.js";
import type { Pair } from "./pairs.js";
import type { Content } from "./rule.js";
import type { Setup } from "./setup.js";

export function findViolations(source: Source, pairs: readonly Pair[], setup: Setup): Diagnostic[] {
  const missing = isReadme(source.path, setup) ? missingRules(source, pairs, setup) : [];
  return [...missing, ...misplacedTags(source, pairs, setup)];
}

export function isReadme(path: string, { folder, settings: { readmeFile } }: Setup): boolean {
  if (readmeFile !== undefined) return path === posix.join(folder, readmeFile);
  return folderOf(path) === folder && /^readme\.\w+$/i.test(nameOf(path));
}

function membersOf(content: Content): Content[] {
  if (content.kind !== "compound") return [];
  return content.members.flatMap((member) => [member, ...membersOf(member)]);
}

/** A rule needs a tag with its own keyword, not an alias, or a compound that holds it. */
function missingKeywords(pairs: readonly Pair[], { rules, profile }: Setup): string[] {
  const tagged = new Set(pairs.map(({ name }) => name));
  const holders = [...rules].filter(([name]) => profile.countsUnusedCompounds || tagged.has(name));
  const held = new Set(holders.flatMap(([, { content }]) => membersOf(content)));
  return [...rules]
    .filter(([name, { required, content }]) => required && !tagged.has(name) && !held.has(content))
    .map(([name]) => name);
}

function missingRules({ path }: Source, pairs: readonly Pair[], setup: Setup): Diagnostic[] {
  const { settings } = setup;
  return missingKeywords(pairs, setup).map((keyword) => ({
    severity: "blocker",
    code: "missing-rule",
    message: `the rule "${keyword}" is required, and has no tag here`,
    remedy: `Add <!-- ${settings.keywordPrefix ?? ""}${keyword} --> and run \`docs-staged update\`.`,
    place: startOfFile(path),
  }));
}

function misplacedTags(source: Source, pairs: readonly Pair[], { rules }: Setup): Diagnostic[] {
  const placed = pairs.flatMap(({ name, open }) => {
    const position = rules.get(name)?.position;
    return position === undefined ? [] : { name, open, position };
  });
  return placed.flatMap(({ name, open, position }, index): Diagnostic[] => {
    const previous = placed[index - 1];
    if (!previous || previous.position <= position) return [];
    return [
      {
        severity: "blocker",
        code: "tag-order",
        message: `the block "${name}" belongs before "${previous.name}"`,
        remedy: "Move it up, or change the `order` of one of the two rules.",
        place: placeAt(source, open.start),
      },
    ];
  });
}
