import type { CommonOptions } from "./result.js";

export type FlagValues = Readonly<Record<string, string | true | undefined>>;

export interface Invocation {
  readonly operands: readonly string[];
  readonly flags: FlagValues;
  readonly common: CommonOptions;
}

export function textFlag({ flags }: Pick<Invocation, "flags">, name: string): string | undefined {
  const value = flags[name];
  return typeof value === "string" ? value : undefined;
}
