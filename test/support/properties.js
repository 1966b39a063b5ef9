import fc from "fast-check";

/** Seeded, so that CI always tries the same inputs. PROPERTY_SCALE tries more, PROPERTY_SEED others. */
export async function holdsFor(t, runs, arbitrary, predicate) {
  const numRuns = runs * Number(process.env.PROPERTY_SCALE ?? 1);
  const seed = Number(process.env.PROPERTY_SEED ?? 1);
  const settings = { numRuns, seed, includeErrorInReport: true };
  await t.notThrowsAsync(fc.assert(fc.asyncProperty(arbitrary, predicate), settings));
}

/** Gives `work` something to make projects with, and removes them afterwards. */
export async function inScope(work) {
  const teardowns = [];
  try {
    await work({ teardown: (action) => teardowns.push(action) });
  } finally {
    for (const action of teardowns) action();
  }
}

export const MARKDOWN_TOKENS = [
  ...["\n", "\n", "\n", "\n\n", "\n\n", " ", "  ", "    ", "\t", "word", "a b"],
  ...[
    "> ",
    ">",
    "- ",
    "* ",
    "1. ",
    "2) ",
    "# ",
    "## ",
    "---",
    "===",
    "`",
    "``",
    "```",
    "~~~",
    "\\",
  ],
  ...["<!--", "-->", "<div>", "</div>", "<pre>", "</pre>", "<b>", "<a b='", "'>", "<?", "?>"],
];

export function textOf(tokens, maxLength = 30) {
  return fc
    .array(fc.constantFrom(...tokens), { maxLength, size: "max" })
    .map((parts) => parts.join(""));
}
