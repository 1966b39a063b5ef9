import type { DialectSettings } from "../config/config.js";
import { governedFolder } from "../config/file-names.js";
import type { ResolvedConfig } from "../config/load.js";
import type { SettingsReader } from "../config/settings-reader.js";
import type { Dialect, Scanner } from "../dialects/dialect.js";
import { DIALECTS } from "../dialects/table.js";
import { once } from "../text/memo.js";
import { isMarkdown, isWithin } from "../text/paths.js";
import type { Source } from "../text/source.js";

/** A dialect that may be in use in a project. Its code is loaded when there is evidence. */
export interface DialectSlot {
  readonly entry: Dialect;
  /** Undefined for a dialect that waits for a file with its tags. */
  readonly scanner: Scanner | undefined;
  readonly searchesAnyFile: boolean;
  claims(path: string): boolean;
  scannerFor(source: Source): Promise<Scanner | undefined>;
}

export async function openSlots(
  config: ResolvedConfig,
  reader: SettingsReader,
): Promise<DialectSlot[]> {
  const slots = [];
  for (const entry of DIALECTS) {
    const choice = config.dialects?.[entry.name];
    if (choice === false) continue;
    const settings = choice === true ? {} : choice;
    const announced = settings !== undefined || isAnnounced(entry, config.folder, reader);
    if (!announced && entry.unannounced === "never") continue;

    const open = once(async () => (await entry.load())({ config, settings, announced, reader }));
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
    slots.push({ entry, scanner, searchesAnyFile, claims, scannerFor });
  }
  return slots;
}

/** Evidence counts from the folders above a project, and from the packages inside it. */
function isAnnounced(entry: Dialect, folder: string, reader: SettingsReader): boolean {
  const { packages = [], configs = [], manifestKey = "" } = entry;
  const isRelated = (other: string): boolean => isWithin(other, folder) || isWithin(folder, other);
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
