// Fences that show the help of one of the project's own commands. Nothing is run, so none is tagged.
import { lineBefore } from "../text/lines.js";
import { remember } from "../text/memo.js";
import { commandsOf, type OwnCommand } from "./commands.js";
import { textIn, type Excerpt } from "./copy.js";
import type { Manifest } from "./manifests.js";
import { inCamelCase } from "./names.js";
import { isFree, type Page } from "./pages.js";
import { commentIn, quoted } from "./tags.js";

const CALL =
  /^(?:[$%>❯] *)?(?:(?:npx|bunx|uvx|yarn|pnpm(?: exec)?|(?:uv|poetry) run|python3? -m) )?(?:\.\/)?([\w.-]+)((?: [a-z][\w-]*)*) (--help|-h|help)$/;
/** Words after the command are a subcommand only if its operands or options follow. */
const USAGE = /^\s*usage:?\s+(?:\$ )?([\w.-]+)(?:((?: [a-z][\w-]*)+)(?= [[<]))?/im;
/** A line of an option, or the heading over some. A usage line alone is a synopsis that a person wrote. */
const LISTING = /^[ \t│]*--?[a-z]|^[^\w\n]*(?:options|commands|arguments)\b/im;
/** How far above a fence a sentence may say which flag printed it. */
const INTRODUCTION_LENGTH = 300;

export interface HelpCopy {
  /** As a user types it. */
  readonly call: string;
  /** What to add to the project's config. */
  readonly config: object;
  readonly places: (Excerpt & { readonly tag: string; readonly closingTag: string })[];
}

/** `paths` are all the files, sorted. */
export function findHelp(
  pages: readonly Page[],
  manifests: readonly Manifest[],
  paths: readonly string[],
): HelpCopy[] {
  const commands = new Map<string, OwnCommand[]>();
  const found = new Map<string, HelpCopy>();
  for (const page of pages) {
    const { folder } = page.project;
    for (const fence of page.fences) {
      const shown = readHelp(fence);
      if (!shown || !isFree(page, fence)) continue;
      const command = remember(commands, folder, () =>
        manifests.flatMap((one) => commandsOf(one, folder, paths)),
      ).find(({ name }) => name === shown.name);
      if (!command) continue;

      const call = `${command.name}${shown.args}`;
      const key = inCamelCase(`${call.replace(/ \S+$/, "")} help`);
      const template = `${shown.prompt === undefined ? "" : `${shown.prompt}\n`}{{ ${key} }}`;
      const config = {
        data: { [key]: { command: command.run + shown.args, watch: command.watch } },
      };
      remember(found, `${folder}\n${call}`, () => ({ call, config, places: [] })).places.push({
        ...fence,
        tag: commentIn(
          page.source,
          `{~${key}:${quoted(template)}|trim|codeBlock:${quoted(shown.info)}}`,
        ),
        closingTag: commentIn(page.source, `{/${key}}`),
      });
      page.taken.push(fence);
    }
  }
  return [...found.values()];
}

interface Shown {
  readonly name: string;
  /** Each after a space. */
  readonly args: string;
  /** The fence's first line, if that is the call. */
  readonly prompt: string | undefined;
  readonly info: string;
}

function readHelp(fence: Excerpt): Shown | undefined {
  if (!/usage| --help| -h\b/i.test(textIn(fence))) return undefined;
  const margin = lineBefore(fence.source.text, fence.start);
  const [opening = "", ...rest] = textIn(fence).split("\n");
  const lines = rest.slice(0, -1).map((line) => line.slice(margin.length));
  const text = lines.join("\n").trim();
  const info = opening.replace(/^[`~]+/, "").trim();
  const [first = "", ...output] = text.split("\n");
  // A second prompt makes it a session, and a backslash one long call.
  const isOutput = !output.some((line) => /^[$❯] |\\$/.test(line));
  if (!isOutput) return undefined;

  const [prompt, called, words, flag] = CALL.exec(first.trim()) ?? [];
  if (called !== undefined && (LISTING.test(text) || USAGE.test(text)))
    return { name: called, args: `${words ?? ""} ${flag ?? ""}`, prompt, info };
  const [, name, subcommand = ""] = USAGE.exec(text) ?? [];
  if (name === undefined || !LISTING.test(text) || /^[$❯] /.test(first)) return undefined;
  const above = fence.source.text.slice(
    Math.max(0, fence.start - INTRODUCTION_LENGTH),
    fence.start,
  );
  const isShort = /(?<=[ `])(?:-h|--help)\b/.exec(above)?.[0] === "-h";
  return { name, args: `${subcommand} ${isShort ? "-h" : "--help"}`, prompt: undefined, info };
}
