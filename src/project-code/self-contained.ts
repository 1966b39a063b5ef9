const HARMLESS_IMPORT = /import\s+type\b[^"']*|import\s*\{[^}]*\}\s*from\s*["']docs-staged["']/g;
const REACHES_OUT = /\b(?:import|require|process|globalThis|fetch|Date|random)\b|\bfrom\s*["']/;

/** Whether a script plainly has no way to read anything, so that it is its own only input. */
export function isSelfContained(script: string): boolean {
  return !REACHES_OUT.test(script.replace(HARMLESS_IMPORT, ""));
}
