export const CONTENTS_LABEL = "Table of Contents";

/** The headings, in lower case, that a contents list takes for its own. */
export const CONTENTS_HEADINGS: readonly string[] = [CONTENTS_LABEL.toLowerCase(), "toc"];

export function folded(list: string, label: string): string {
  return `<details>\n<summary>${label}</summary>\n\n${list}\n\n</details>`;
}
