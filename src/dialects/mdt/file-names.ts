export function isTemplate(path: string): boolean {
  return /\.t\.(?:md|ejs)$/i.test(path);
}

/** The files that mdt searches for tags, and those that we search where it has no config. */
export const MDT_EXTENSIONS =
  "md mdx markdown rs ts tsx js jsx py go java kt swift c cpp h cs".split(" ");
export const EXTRA_EXTENSIONS = "mts cts mjs cjs dart rb php scala hpp cc".split(" ");
