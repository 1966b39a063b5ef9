import { posix } from "node:path";
import type { SettingsReader } from "../../config/settings-reader.js";
import type { Block, Scan } from "../../core/block.js";
import { storedSource } from "../../core/files.js";
import type { Marker } from "../../core/markers.js";
import { isMdx } from "../../formats/markdown/comments.js";
import { below, folderOf, isMarkdown, isWithin, nameOf } from "../../text/paths.js";
import { slice, type Source } from "../../text/source.js";
import type { Scanner, ScannerHost } from "../dialect.js";
import { findEmbeds } from "./fences.js";
import { IGNORE_FILE } from "./file-names.js";
import { renderSnippet } from "./snippet.js";

/** A fence whose first line is a comment of one word. */
const FENCE_MARKER: Marker = {
  text: "```",
  pattern: /```\w+[ \t]*\r*[\r\n][ \t]*(?:\/\/|#|--|'|%%) ?[^ \t\r\n]+[ \t]*$/.source,
};

export async function openEmbedme(host: ScannerHost): Promise<Scanner> {
  const isIgnored = await ignoredBy(host.reader);
  return {
    markers: host.announced ? [FENCE_MARKER] : [],
    claims: isMarkdown,
    scan: (source) => (isIgnored(source.path) ? { blocks: [] } : scan(source, host)),
  };
}

async function ignoredBy({ files, snapshot }: SettingsReader): Promise<(path: string) => boolean> {
  const tests: ((path: string) => boolean)[] = [];
  for (const file of files.filter((path) => nameOf(path) === IGNORE_FILE)) {
    const source = await storedSource(snapshot, file);
    const rules = (await import("ignore"))
      .default({ ignorecase: false, allowRelativePaths: true })
      .add(source?.text ?? "");
    const folder = folderOf(file);
    tests.push((path) => isWithin(folder, path) && rules.ignores(below(folder, path)));
  }
  return (path) => tests.some((ignores) => ignores(path));
}

async function scan(source: Source, host: ScannerHost): Promise<Scan> {
  const { settings, announced, config } = host;
  const commands = await host.commands();
  const naming = commands.findLast((one) => one.names(source.path));
  const isChosen = naming !== undefined || settings?.files !== undefined;
  const firstLines = announced && (isChosen || !commands.some(({ namesFiles }) => namesFiles));

  const command =
    naming ??
    commands.findLast(({ namesFiles, folder }) => !namesFiles && isWithin(folder, source.path));
  const rootIn = (folder: string, root: unknown): string | undefined =>
    typeof root === "string" ? posix.join(folder || ".", root) : undefined;
  const folder =
    rootIn(config.folder, settings?.sourceRoot) ??
    (command && rootIn(command.folder, command.options().sourceRoot)) ??
    folderOf(source.path);

  const embeds = findEmbeds(source.text, { mdx: isMdx(source), firstLines });
  const blocks = embeds.flatMap(
    ({ open, body, close, comment, indent, reference: span }): Block[] => {
      const reference = slice(source.text, span);
      // In a page that embedme may never have read, `# /etc/hosts` is a label.
      if (!comment && !isChosen && reference.startsWith("/")) return [];
      return [
        {
          name: "code",
          dialect: "embedme",
          open,
          body,
          close,
          unconfigured: settings === undefined,
          comments: comment ? [comment] : [],
          render: (context) =>
            renderSnippet(context, { reference, folder, indent, inFirstLine: !comment }),
        },
      ];
    },
  );
  return { blocks };
}
