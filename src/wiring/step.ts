import type { Source } from "../text/source.js";

/** One thing that wiring the hook takes. Paths start at the root, and may lead out of it. */
export type Step = Action & {
  /** What goes unguarded until it is done. The default is every commit. */
  readonly bearsOn?: "merges" | "pushes" | "nothing";
};

type Action =
  | {
      readonly kind: "write";
      readonly path: string;
      /** Undefined for a new file. */
      readonly before: Source | undefined;
      readonly after: Source;
      readonly executable?: boolean;
      /** Completes "PATH …", as in "runs docs-staged". */
      readonly purpose: string;
    }
  | {
      readonly kind: "run";
      readonly command: readonly [string, ...string[]];
      readonly shown: string;
      /** Where it runs. The default is the root. */
      readonly folder?: string;
      readonly purpose: string;
    }
  /** What cannot be done safely for the user. */
  | {
      readonly kind: "manual";
      readonly path?: string;
      readonly reason: string;
      readonly remedy: string;
      readonly snippet?: string;
    };
