import { once, remember } from "../text/memo.js";
import { extensionOf, isMarkdown, isWithin } from "../text/paths.js";
import { placeAt, slice, sourceFromBytes, sourceFromText, startOfFile } from "../text/source.js";
import type { Provider } from "./block.js";
import { describePlace, Problem, toDiagnostic } from "./diagnostic.js";
import { scanDocument, toDocument, type Document } from "./document.js";
import { tooLarge } from "./limits.js";
import { markersFor, mayHoldTags, type Marker } from "./markers.js";
import type { Project } from "./project.js";
import { FEW_FILES, MAX_READ_BYTES, type Snapshot } from "./snapshot.js";

export interface Definition {
  readonly document: Document;
  readonly provider: Provider;
}

/** The files that may define a provider, for when that is known without reading them all. */
export type ProviderHint = (name: string) => readonly string[];

/** How many files are read at a time. */
const BATCH = 128;

/** The documents of one snapshot, each scanned when it is first asked for. */
export class Docs<P extends Project = Project> {
  private readonly documents = new Map<string, Promise<Document | undefined>>();
  private readonly providersByFile = new Map<string, Map<string, Definition[]>>();
  private readonly catalogues = new Map<Project, Promise<Map<string, Definition[]>>>();
  private readonly innermostFirst: readonly P[];

  constructor(
    readonly snapshot: Snapshot,
    /** The first is the root's. */
    readonly projects: readonly [P, ...P[]],
    protected readonly providerHint?: ProviderHint,
  ) {
    this.innermostFirst = projects.toSorted((a, b) => b.folder.length - a.folder.length);
  }

  projectOf(path: string): P {
    return this.innermostFirst.find(({ folder }) => isWithin(folder, path)) ?? this.projects[0];
  }

  get markers(): readonly Marker[] {
    return [...new Set(this.projects.flatMap((project) => project.markers))];
  }

  /** Undefined for a file that is missing, is not searched for tags, or cannot hold any. */
  document(path: string): Promise<Document | undefined> {
    return remember(this.documents, path, () => this.load(path));
  }

  /** Every document, in order. */
  readonly all = once(() => this.documentsAmong(this.snapshot.list()));

  /** The documents among `paths`, in order. */
  async documentsAmong(paths: readonly string[] = this.snapshot.list()): Promise<Document[]> {
    const byExtension = new Map<string, string[]>();
    for (const path of paths) remember(byExtension, extensionOf(path), () => []).push(path);
    // Most documents are Markdown. They are scanned while the other files are still being searched.
    const groups: [string[][], string[][]] = [[], []];
    for (const group of byExtension.values())
      groups[isMarkdown(group[0] ?? "") ? 0 : 1].push(group);
    const found = await Promise.all(groups.map((group) => this.search(group)));
    return found.flat().sort((a, b) => (a.source.path < b.source.path ? -1 : 1));
  }

  /** Every provider of a project, by name. */
  catalogue(project: Project): Promise<ReadonlyMap<string, readonly Definition[]>> {
    return remember(this.catalogues, project, async () => {
      const paths = this.templatePaths().filter((path) => this.serves(project, path));
      return byName(await Promise.all(paths.map((path) => this.document(path))));
    });
  }

  /** The providers of one name. More than one is an error; see `duplicateProvider`. */
  async definitions(project: Project, name: string): Promise<readonly Definition[]> {
    if (!this.providerHint) return (await this.catalogue(project)).get(name) ?? [];
    const definitions = [];
    for (const path of [...new Set(this.providerHint(name))].sort()) {
      if (!this.projectOf(path).holdsProviders(path) || !this.serves(project, path)) continue;
      const document = await this.document(path);
      const providers = remember(this.providersByFile, path, () => byName([document]));
      definitions.push(...(providers.get(name) ?? []));
    }
    return definitions;
  }

  private async search(groups: readonly (readonly string[])[]): Promise<Document[]> {
    const searched = groups.flatMap((paths) => this.worthSearching(paths));
    // The files of one search are all Markdown, or none is.
    const markers = markersFor(searched[0] ?? "", this.markers);
    const likely = await this.snapshot.search(searched, markers);
    const documents = [];
    for (let start = 0; start < likely.length; start += BATCH) {
      const batch = likely.slice(start, start + BATCH).map((path) => this.document(path));
      documents.push(...(await Promise.all(batch)).filter((document) => document !== undefined));
    }
    return documents;
  }

  /** The paths to search. With many, git searches all, and only its finds are filtered. */
  private worthSearching(paths: readonly string[]): readonly string[] {
    const claimed = [];
    for (const path of paths) {
      if (this.projectOf(path).claims(path) && claimed.push(path) > FEW_FILES) return paths;
    }
    return claimed;
  }

  private serves(project: Project, path: string): boolean {
    return this.projectOf(path) === project || project.borrowsProviders(path);
  }

  private readonly templatePaths = once(() =>
    this.snapshot.list().filter((path) => this.projectOf(path).holdsProviders(path)),
  );

  private async load(path: string): Promise<Document | undefined> {
    const project = this.projectOf(path);
    // A name that is not UTF-8 cannot be given back to git.
    if (!project.claims(path) || path.includes("\uFFFD")) return undefined;
    try {
      const entry = await this.snapshot.read(path);
      if (entry?.kind === "huge" && isMarkdown(path)) throw tooLarge(path, MAX_READ_BYTES);
      if (entry?.kind !== "file" || !mayHoldTags(path, entry.bytes, project.markers))
        return undefined;
      const source = sourceFromBytes(path, entry.bytes);
      return source && (await scanDocument(source, project));
    } catch (error) {
      const diagnostics = [toDiagnostic(error, startOfFile(path))];
      return toDocument(sourceFromText(path, ""), project, { blocks: [], diagnostics });
    }
  }
}

function byName(documents: readonly (Document | undefined)[]): Map<string, Definition[]> {
  const definitions = new Map<string, Definition[]>();
  for (const document of documents) {
    if (!document) continue;
    for (const provider of document.providers) {
      remember(definitions, provider.name, () => []).push({ document, provider });
    }
  }
  return definitions;
}

/** Changes when the provider's text or parameters do. */
export function versionOf({ document, provider }: Definition): string {
  return provider.parameters.join() + slice(document.source.text, provider.body);
}

export function duplicateProvider([first, second]: readonly Definition[]): Problem | undefined {
  if (!first || !second) return undefined;
  const placeOf = ({ document, provider }: Definition) =>
    placeAt(document.source, provider.open.start);
  return new Problem({
    code: "duplicate-provider",
    message: `the provider "${first.provider.name}" is also defined at ${describePlace(placeOf(first))}`,
    remedy: "Rename or remove one of the two.",
    place: placeOf(second),
  });
}
