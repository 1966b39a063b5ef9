import { Reads } from "../core/reads.js";
import type { Trace } from "../core/trace.js";
import type { Place } from "../text/source.js";

/** Something that a block is made from, as a person would name it. */
export interface Input {
  readonly kind: "provider" | "file" | "data" | "folder" | "code" | "url";
  readonly name: string;
  /** Where a provider or a piece of code is defined. */
  readonly place?: Place;
}

/** Leaves out the files that were only looked for. `ofConfig` is what its configs read as they loaded. */
export function inputsOf(
  trace: Trace,
  exists: (path: string) => boolean,
  ofConfig: readonly Reads[] = [],
): Input[] {
  const reads = [...trace.code.flatMap((code) => code.reads ?? []), ...ofConfig];
  const files = [trace.files, ...reads.map((one) => one.files)].flatMap((set) => [...set]);
  const folders = [...trace.folders, ...reads.flatMap((one) => [...one.listings, ...one.trees])];
  const templates = new Set([...trace.providers.values()].map((provider) => provider?.place.path));
  const inputs: Input[] = [
    ...[...trace.providers].flatMap(([name, found]) =>
      found ? { kind: "provider" as const, name, place: found.place } : [],
    ),
    ...files.filter(exists).map((name) => ({ kind: "file" as const, name })),
    ...[...trace.parts]
      .filter((path) => exists(path) && !templates.has(path))
      .map((name) => ({ kind: "data" as const, name })),
    ...folders.map((folder) => ({ kind: "folder" as const, name: `${folder || "."}/` })),
    ...trace.outside.map((source): Input =>
      source.kind === "code"
        ? { kind: "code", name: source.label, place: source.place }
        : { kind: "url", name: source.url },
    ),
  ];
  return [...new Map(inputs.map((input) => [keyOf(input), input])).values()];
}

export function keyOf({ kind, name, place }: Input): string {
  return JSON.stringify([kind, name, place?.path, place?.line]);
}
