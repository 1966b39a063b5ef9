import type { DialectSettings } from "../config/config.js";
import { governedFolder, PRE_COMMIT_CONFIG } from "../config/file-names.js";
import type { ResolvedConfig } from "../config/load.js";
import { preCommitSettings } from "../config/manifest.js";
import type { RecordedCommand } from "../config/recorded-commands.js";
import type { SettingsReader } from "../config/settings-reader.js";
import type { Dialect, Scanner } from "../dialects/dialect.js";
import { DIALECTS } from "../dialects/table.js";
import { once } from "../text/memo.js";
import { folderOf, isMarkdown, isWithin, nameOf } from "../text/paths.js";
import type { Source } from "../text/source.js";

/** A dialect that may be in use in a project. Its code is loaded when there is evidence. */
export interface DialectSlot {
  readonly entry: Dialect;
  /** Undefined for a dialect that waits for a file with its tags. */
  readonly scanner: Scanner | undefined;
  readonly searchesAnyFile: boolean;
  /** Whether its errors are only warnings, since an earlier release passed over its tags. */
  readonly onlyWarns: boolean;
  claims(path: string): boolean;
  scannerFor(source: Source): Promise<Scanner | undefined>;
}

export async function openSlots(
  config: ResolvedConfig,
  reader: SettingsReader,
): Promise<DialectSlot[]> {
  const slots = [];
  const recorded = await commandsAround(config.folder, reader);
  const commandsOf = (name: string): RecordedCommand[] =>
    recorded.filter(({ tool }) => tool === name);
  const isAnnounced = (name: string): boolean => {
    const choice = config.dialects?.[name];
    if (choice !== undefined) return choice !== false;
    const entry = DIALECTS.find((one) => one.name === name);
    return commandsOf(name).length > 0 || (!!entry && isInUse(entry, config.folder, reader));
  };
  for (const entry of DIALECTS) {
    const choice = config.dialects?.[entry.name];
    if (choice === false) continue;
    const settings = choice === true ? {} : choice;
    const announced = isAnnounced(entry.name);
    if (!announced && entry.unannounced === "never") continue;

    const commands = once(async () => {
      const own = commandsOf(entry.name);
      return own.length > 0
        ? (await import("../dialects/command-options.js")).readCommands(entry, own)
        : [];
    });
    const host = { config, settings, announced, reader, isAnnounced, commands };
    const open = once(async () => (await entry.load())(host));
    const scanner = announced || entry.unannounced === "always" ? await open() : undefined;
    const byDefault = scanner ? (path: string) => scanner.claims(path) : isMarkdown;
    const claims = await withFileSettings(byDefault, config.folder, settings);
    const scannerFor = async (source: Source): Promise<Scanner | undefined> => {
      if (!claims(source.path)) return undefined;
      if (scanner) return scanner;
      const late = entry.hint.test(source.text) ? await open() : undefined;
      return late?.claims(source.path) ? late : undefined;
    };
    const searchesAnyFile = settings?.files !== undefined || scanner?.searchesAnyFile === true;
    const onlyWarns = entry.isLateAddition === true && settings === undefined;
    slots.push({ entry, scanner, searchesAnyFile, onlyWarns, claims, scannerFor });
  }
  return slots;
}

/** Evidence counts from the folders above a project, and from the packages inside it. */
function areRelated(folder: string, other: string): boolean {
  return isWithin(other, folder) || isWithin(folder, other);
}

/** The recorded commands that bear on a project, those of outer folders first. */
export async function commandsAround(
  folder: string,
  reader: SettingsReader,
  { printing = false } = {},
): Promise<RecordedCommand[]> {
  const commands = [...reader.manifests.values()].flatMap((manifest) => manifest.commands);
  for (const path of reader.files.filter((one) => nameOf(one) === PRE_COMMIT_CONFIG)) {
    const entry = await reader.snapshot.read(path).catch(() => undefined);
    if (entry?.kind === "file")
      commands.push(...(await preCommitSettings(path, entry.bytes, reader.known)));
  }
  return commands
    .filter(
      ({ origin, onlyPrints }) => onlyPrints === printing && areRelated(folder, folderOf(origin)),
    )
    .sort((a, b) => folderOf(a.origin).length - folderOf(b.origin).length);
}

function isInUse(entry: Dialect, folder: string, reader: SettingsReader): boolean {
  const { packages = [], configs = [], manifestKey = "" } = entry;
  const isRelated = (other: string): boolean => areRelated(folder, other);
  const inManifest = [...reader.manifests].some(
    ([other, { tools, configs: keys }]) =>
      isRelated(other) && (manifestKey in keys || packages.some((name) => name in tools)),
  );
  const isConfig = (path: string): boolean =>
    configs.some((name) => `/${path}`.endsWith(`/${name}`));
  return (
    inManifest || reader.files.some((path) => isConfig(path) && isRelated(governedFolder(path)))
  );
}

export async function withFileSettings(
  byDefault: (path: string) => boolean,
  folder: string,
  { files, exclude }: DialectSettings = {},
): Promise<(path: string) => boolean> {
  if (files === undefined && exclude === undefined) return byDefault;
  const { globMatcher } = await import("../text/globs.js");
  const wanted = files === undefined ? byDefault : globMatcher(folder, [files].flat());
  const unwanted = globMatcher(folder, [exclude ?? []].flat());
  return (path) => wanted(path) && !unwanted(path);
}
