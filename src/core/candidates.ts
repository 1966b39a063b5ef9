import { remember } from "../text/memo.js";
import type { Docs } from "./docs.js";
import type { Document } from "./document.js";
import { Graph, keysOf, type PathChange } from "./graph.js";
import type { BlockStatus } from "./renderer.js";
import type { Trace } from "./trace.js";

/** The graph of an earlier state, and what has changed since. */
export interface OutdatedGraph {
  readonly graph: Graph;
  readonly changes: readonly PathChange[];
}

export interface Candidates {
  readonly documents: readonly Document[];
  /** The graph of the present state, given the status of all the documents' blocks. */
  graphAfter(statuses: readonly BlockStatus[]): Graph;
}

/**
 * The documents whose blocks have to be looked at. With no graph, all of them. The graph may
 * already lack a provider whose removal is being judged, so `formerProviders` names those.
 */
export async function findCandidates(
  docs: Docs,
  known?: OutdatedGraph,
  formerProviders?: () => Promise<readonly string[]>,
): Promise<Candidates> {
  const paths = new Set(known?.changes.map(({ path }) => path));
  if (known) {
    const changed = await docs.documentsAmong([...paths]);
    const provided = changed.flatMap(({ providers }) => providers.map(({ name }) => name));
    const names = provided.concat((await formerProviders?.()) ?? []);
    for (const path of known.graph.reachedBy(known.changes, names)) paths.add(path);
  }
  const documents = await docs.documentsAmong(known && [...paths]);

  function graphAfter(statuses: readonly BlockStatus[]): Graph {
    const traces = new Map<string, Trace[]>();
    for (const { document, inputs } of statuses)
      remember(traces, document.source.path, () => []).push(inputs);
    const keys = new Map<string, string[] | undefined>([...paths].map((path) => [path, undefined]));
    for (const document of documents) {
      const provides = document.providers.map(({ name }) => name);
      if (document.blocks.length + provides.length === 0) continue;
      const { path } = document.source;
      keys.set(path, keysOf(traces.get(path) ?? [], provides));
    }
    return (known?.graph ?? new Graph()).with(keys);
  }
  return { documents, graphAfter };
}
