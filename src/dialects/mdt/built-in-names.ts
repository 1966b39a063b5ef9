// What the scanner needs to know of the built-in providers, without loading them.
import { AFTER_CONTENT } from "../../core/block.js";

export interface Signature {
  /** The fewest and the most arguments. */
  readonly arity: readonly [number, number];
  readonly example: string;
  readonly order?: number;
  /** Set for a common name. Unless its first argument is such a path, the tag asks for a provider of the project's. */
  readonly path?: RegExp;
  /** Whether any file that exists counts as such a path. */
  readonly takesAnyFile?: boolean;
}

const SIGNATURES = {
  code: { arity: [1, 2], example: '{=code:"src/a.ts#L3-L9"}' },
  doc: { arity: [1, 1], example: '{=doc:"src/a.ts#boil"}', path: /\.\w/ },
  table: {
    arity: [1, 3],
    example: '{=table:"action.yml#inputs":"description"}',
    path: /\.\w/,
  },
  version: {
    arity: [1, 1],
    example: '{=version:"package.json"}',
    path: /\.[a-z]|VERSION/,
    takesAnyFile: true,
  },
  file: { arity: [1, 1], example: '{=file:"docs/a.md#install"}' },
  toc: { arity: [0, 1], example: '{=toc:"2-4"}', order: AFTER_CONTENT },
  tree: { arity: [0, 2], example: '{=tree:"src":"2"}' },
  remote: { arity: [1, 1], example: '{=remote:"https://example.com/a.md"}' },
  installLine: { arity: [0, 1], example: '{=installLine:"pnpm add"}' },
  wordCount: { arity: [0, 0], example: "{=wordCount}", order: AFTER_CONTENT + 1 },
} as const satisfies Record<string, Signature>;

export type BuiltInName = keyof typeof SIGNATURES;

export const BUILT_IN_NAMES = Object.keys(SIGNATURES) as readonly BuiltInName[];

export function isBuiltIn(name: string): name is BuiltInName {
  return Object.hasOwn(SIGNATURES, name);
}

export function signatureOf(name: BuiltInName): Signature {
  return SIGNATURES[name];
}
