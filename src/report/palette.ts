import type { Environment } from "../os/environment.js";

const STYLES = ["bold", "dim", "red", "green", "yellow", "cyan"] as const;

export type Palette = Readonly<Record<(typeof STYLES)[number], (text: string) => string>>;

const PLAIN = Object.fromEntries(STYLES.map((style) => [style, (text: string) => text])) as Palette;

export function wantsColor(isTerminal: boolean, env: Environment): boolean {
  if (env.NO_COLOR) return false;
  if (env.FORCE_COLOR !== undefined) return !["0", "false"].includes(env.FORCE_COLOR);
  return isTerminal && env.TERM !== "dumb";
}

export async function loadPalette(color: boolean): Promise<Palette> {
  if (!color) return PLAIN;
  const colors = await import("kleur/colors");
  colors.$.enabled = true;
  return colors;
}
