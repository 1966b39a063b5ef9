import type { ResolvedConfig } from "../config/load.js";
import type { SettingsReader } from "../config/settings-reader.js";
import type { Scan } from "../core/block.js";
import { toDiagnostic, type Diagnostic } from "../core/diagnostic.js";
import { mergeScans } from "../core/document.js";
import { LIMITS, tooLarge } from "../core/limits.js";
import { DEFAULT_MARKERS } from "../core/markers.js";
import type { Project } from "../core/project.js";
import type { Validator } from "../dialects/dialect.js";
import { mayHoldProviders } from "../dialects/table.js";
import { isLarger } from "../text/encoding.js";
import { below, isMarkdown } from "../text/paths.js";
import { startOfFile, type Source } from "../text/source.js";
import { openSlots, type DialectSlot } from "./dialect-slots.js";
import { formattersOf } from "./formatters/choice.js";

export interface ConfiguredProject extends Project {
  readonly config: ResolvedConfig;
  /** Whether globs in some config may have it search files of any extension. */
  readonly searchesAnyFile: boolean;
  /** Whether `exclude.patterns` rules a file out. */
  excludes(path: string): boolean;
  /** Whether a file is not searched for native tags, though no setting says so. */
  overlooks(path: string): boolean;
  validatorsOf(path: string): Validator[];
  /** What is wrong with its settings and data, apart from any block. */
  audit(): Promise<readonly Diagnostic[]>;
}

/** `isSwitchedOff` tells the files of nested projects that are not to be run. */
export async function openProject(
  config: ResolvedConfig,
  reader: SettingsReader,
  isSwitchedOff: (path: string) => boolean,
): Promise<ConfiguredProject> {
  const { failures } = config;
  const slots = await openSlots(config, reader);
  const scanners = slots.flatMap((slot) => slot.scanner ?? []);
  const validating = slots.filter((slot) => failures.length === 0 && slot.scanner?.validate);
  const excludes = await exclusions(config);
  const claims = (path: string): boolean =>
    slots.some((slot) => slot.claims(path)) && !excludes(path) && !isSwitchedOff(path);
  const settings = {
    folder: config.folder,
    maxFileSize: config.maxFileSize ?? LIMITS.fileSize,
    timeLimit: config.timeLimit ?? LIMITS.seconds,
    allowHosts: config.remote?.allowHosts ?? [],
  };
  const formatterFor = formattersOf(config, settings, reader.snapshot.root);

  return {
    ...settings,
    config,
    failures,
    markers: [...DEFAULT_MARKERS, ...scanners.flatMap((scanner) => scanner.markers ?? [])],
    searchesAnyFile: config.include !== undefined || slots.some((slot) => slot.searchesAnyFile),
    excludes,
    claims,
    overlooks: (path) =>
      config.dialects?.mdt === undefined &&
      !slots.some((slot) => slot.entry.name === "mdt" && slot.claims(path)) &&
      !excludes(path),
    validatorsOf: (path) =>
      validating.flatMap(
        (slot) => (slot.claims(path) && claims(path) && slot.scanner?.validate) || [],
      ),
    holdsProviders: (path) => scanners.some((one) => one.holdsProviders?.(path)) && claims(path),
    borrowsProviders: (path) => scanners.some((one) => one.borrowsProviders?.(path)),
    scan: (source) =>
      failures.length > 0
        ? Promise.resolve({ blocks: [], diagnostics: failures })
        : scanWith(slots, source, settings.maxFileSize),
    formatterFor: async (path) => (reader.trusted ? formatterFor(path) : undefined),
    async audit() {
      const advice = config.advice.map((one): Diagnostic => ({ severity: "warning", ...one }));
      const audits = await Promise.all(scanners.map(async (one) => (await one.audit?.()) ?? []));
      return [...failures, ...advice, ...audits.flat()];
    },
  };
}

async function exclusions({ folder, exclude }: ResolvedConfig): Promise<(path: string) => boolean> {
  const patterns = exclude?.patterns;
  const rules =
    patterns &&
    (await import("ignore")).default({ ignorecase: false, allowRelativePaths: true }).add(patterns);
  return (path) => {
    const relative = below(folder, path);
    return /(?:^|\/)node_modules\//.test(relative) || (rules?.ignores(relative) ?? false);
  };
}

function leniently(scan: Scan, { onlyWarns }: DialectSlot): Scan {
  return onlyWarns ? { ...scan, blocks: scan.blocks.map((one) => ({ ...one, onlyWarns })) } : scan;
}

async function scanWith(
  slots: readonly DialectSlot[],
  source: Source,
  limit: number,
): Promise<Scan> {
  const oversized = isLarger(source, limit);
  const scans: Scan[] = [];
  for (const slot of slots) {
    try {
      const scanner = await slot.scannerFor(source);
      if (!scanner) continue;
      if (!oversized) scans.push(leniently(await scanner.scan(source), slot));
      else if (slot.entry.hint.test(source.text)) throw tooLarge(source.path, limit);
    } catch (error) {
      const fault = toDiagnostic(error, startOfFile(source.path));
      scans.push({
        blocks: [],
        diagnostics: [slot.onlyWarns ? { ...fault, severity: "warning" } : fault],
      });
    }
  }
  const scan = mergeScans(source, scans);
  if (scan.blocks.length === 0 || isMarkdown(source.path) || mayHoldProviders(source.path))
    return scan;
  const { guardSource } = await import("../formats/placement/guard.js");
  return { ...scan, blocks: guardSource(source, scan.blocks) };
}
