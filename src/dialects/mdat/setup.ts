// The version, rules and settings that hold for a document. In a monorepo they vary by folder.
import { isDeepStrictEqual } from "node:util";
import { MANIFEST } from "../../config/file-names.js";
import { MissingFile, resolvePath } from "../../core/files.js";
import { isTable } from "../../formats/data/values.js";
import { once, remember } from "../../text/memo.js";
import { folderOf, foldersAbove } from "../../text/paths.js";
import type { Place } from "../../text/source.js";
import type { DialectHost } from "../dialect.js";
import { bundledRules } from "./bundled.js";
import {
  loadOwnConfig,
  loadRuleFile,
  settingsFileIn,
  textSettings,
  type ConfigLayer,
  type TextSettings,
} from "./config-files.js";
import { findReplacements } from "./plugins.js";
import { profileOf, type Profile } from "./profiles.js";
import { loadStyle, type Style } from "./remark-settings.js";
import type { Rules } from "./rule.js";
import { addLayer } from "./user-rules.js";

export interface Setup {
  readonly host: DialectHost;
  readonly profile: Profile;
  readonly rules: Rules;
  readonly settings: TextSettings;
  /** Where paths start: the nearest folder with a package.json. */
  readonly folder: string;
  readonly unconfigured: boolean;
  /** The same for the version that the range in package.json names, where that one differs. */
  readonly ofRange?: Setup;
  /** Loaded on demand, since a remark config may import many plugins. */
  style(): Promise<Style>;
}

export class Setups {
  private readonly usedByFolder = new Map<string, boolean>();
  private readonly byFolder = new Map<string, Promise<Setup>>();
  private readonly ownConfigs = new Map<string, Promise<ConfigLayer>>();

  constructor(private readonly host: DialectHost) {}

  /** Whether anything at or above a document says that it uses mdat. */
  isInUse(path: string): boolean {
    return remember(
      this.usedByFolder,
      folderOf(path),
      () => (this.host.settings ?? this.versionFor(path) ?? this.configFor(path)) !== undefined,
    );
  }

  /** Whether a document's package uses mdat itself, and does not just lie below one that does. */
  isInOwnPackage(path: string): boolean {
    const { reader, config } = this.host;
    const folder = this.packageFolder(path);
    const { tools = {} } = reader.manifests.get(folder) ?? {};
    const isListed = "mdat" in tools || "mdat-readme" in tools;
    return folder === config.folder || isListed || settingsFileIn(reader, folder) !== undefined;
  }

  /** Fails if a config does not load. */
  of(path: string): Promise<Setup> {
    return remember(this.byFolder, folderOf(path), () => this.load(path));
  }

  private packageFolder(path: string): string {
    const { reader, config } = this.host;
    return foldersAbove(path).find((folder) => reader.firstIn(folder, [MANIFEST])) ?? config.folder;
  }

  private versionFor(path: string): string | undefined {
    const { settings, reader } = this.host;
    if (settings?.version !== undefined) return String(settings.version);
    const hasEarliest = reader.toolVersion(path, "mdat-readme") !== undefined;
    return reader.toolVersion(path, "mdat") ?? (hasEarliest ? "0.2" : undefined);
  }

  private configFor(path: string): string | undefined {
    return foldersAbove(path)
      .map((folder) => settingsFileIn(this.host.reader, folder))
      .find((found) => found !== undefined);
  }

  private async load(path: string): Promise<Setup> {
    const { host } = this;
    const { reader } = host;
    const ownFile = this.configFor(path);
    const own =
      ownFile === undefined
        ? []
        : [await remember(this.ownConfigs, ownFile, () => loadOwnConfig(reader, ownFile))];
    const layers = [...own, ...(await this.ourLayers())];

    const shared = {
      host,
      settings: layers.reduce<TextSettings>((all, { settings }) => ({ ...all, ...settings }), {}),
      folder: this.packageFolder(path),
      unconfigured: layers.length === 0,
      style: once(() => loadStyle(reader, foldersAbove(path))),
    };
    const setupFor = (profile: Profile): Setup => {
      const rules = bundledRules(profile, (name) => reader.toolVersion(path, name) !== undefined);
      for (const layer of layers) addLayer(rules, layer, profile.legacy);
      return { ...shared, profile, rules };
    };
    const profile = profileOf(this.versionFor(path));
    const range = host.settings?.version ? undefined : reader.tools.at(path, "mdat")?.range;
    const differs = range !== undefined && !isDeepStrictEqual(profileOf(range), profile);
    return { ...setupFor(profile), ofRange: differs ? setupFor(profileOf(range)) : undefined };
  }

  /** The entry under `dialects` in our config, and then the files that it lists. */
  private readonly ourLayers = once(async (): Promise<ConfigLayer[]> => {
    const { settings, config, reader } = this.host;
    if (!settings) return [];
    const placeOf = (key: string): Place => config.placeOf("dialects", "mdat", key);
    const { module } = config;
    const definitions = isTable(settings.rules) ? settings.rules : {};
    const script = module ? (await reader.readSource(module.path)).text : "";
    const layers: ConfigLayer[] = [
      {
        definitions,
        settings: textSettings(settings, placeOf),
        module,
        replacements: await findReplacements(reader, definitions, module, script),
        placeOf,
      },
    ];
    for (const file of (settings.ruleFiles ?? []) as readonly string[]) {
      try {
        layers.push(await loadRuleFile(reader, resolvePath(file, config.folder, config.folder)));
      } catch (error) {
        if (!(error instanceof MissingFile)) throw error;
        throw new MissingFile(error.path, { place: placeOf("ruleFiles") });
      }
    }
    return layers;
  });
}
