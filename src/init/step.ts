import type { Source } from "../text/source.js";

/** One thing that wiring the hook takes. Paths start at the root, and may lead out of it. */
export type Step =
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
