// Readmes to start from. Each has bare placeholders, which `update` fills.

export const STARTERS = [
  { name: "full", description: "Everything from an overview to plans, for a library or a tool" },
  { name: "standard-basic", description: "The sections that Standard Readme requires" },
  { name: "standard-full", description: "Standard Readme with its optional sections" },
] as const;

export type StarterName = (typeof STARTERS)[number]["name"];
export type StarterForm = "compound" | "explicit";

/** A heading, and a hint at what goes under it. */
type Section = readonly [heading: string, hint?: string];

interface Outline {
  /** The tags that `header` stands for. */
  readonly opening: readonly string[];
  readonly hasContents: readonly StarterForm[];
  readonly sections: readonly Section[];
}

/** The banner is switched off, since a new project has no image for it. */
const FULL_OPENING = ["title", '// banner({ src: "banner.png" })', "badges", "short-description"];

const MAINTAINERS: Section = ["## Maintainers", "Name who looks after it, and how to reach them."];

const OUTLINES: Readonly<Record<StarterName, Outline>> = {
  full: {
    opening: FULL_OPENING,
    hasContents: ["compound", "explicit"],
    sections: [
      ["## Overview", "Say what it does, and for whom."],
      ["## Getting started"],
      ["### Dependencies", "List what has to be there first."],
      ["### Installation", "Give the commands that install it."],
      ["## Usage"],
      ["### Library"],
      ["#### API", "Describe each export."],
      ["#### Examples", "Show the shortest program that does something useful."],
      ["### CLI"],
      ["#### Commands", "Describe each command and its options."],
      ["#### Examples", "Show a command and its output."],
      ["## Background"],
      ["### Motivation", "Describe the problem that led to it."],
      ["### Implementation notes", "Explain what would surprise a reader of the code."],
      ["### Similar projects", "Link to the alternatives, and say when they fit better."],
      ["## The future", "Say what is planned, and what is not."],
      MAINTAINERS,
      ["## Acknowledgments", "Credit the people and the work that it builds on."],
    ],
  },
  "standard-basic": {
    opening: ["title", "short-description"],
    hasContents: ["explicit"],
    sections: [
      ["## Install", "Give the commands that install it."],
      ["## Usage", "Show the most common use."],
    ],
  },
  "standard-full": {
    opening: FULL_OPENING,
    hasContents: ["compound", "explicit"],
    sections: [
      ["## Background", "Describe the problem that led to it."],
      ["### See also", "Link to related work."],
      ["## Install", "Give the commands that install it."],
      ["### Dependencies", "List what has to be installed by hand."],
      ["## Usage", "Show the most common use."],
      ["### CLI", "Describe each command and its options."],
      ["## Your own section", "Rename this for anything else that readers need, or remove it."],
      ["## Security", "Say what it trusts, and where to report a weakness."],
      ["## API", "Describe each export."],
      MAINTAINERS,
      ["## Thanks", "Credit the people and the work that it builds on."],
    ],
  },
};

export function starterReadme(name: StarterName, form: StarterForm): string {
  const { opening, hasContents, sections } = OUTLINES[name];
  const isCompound = form === "compound";
  const tags = (...keywords: string[]): string[] => keywords.map((one) => `<!-- ${one} -->`);
  const parts = [
    ...(isCompound ? tags("header") : tags(...opening)),
    ...(hasContents.includes(form) ? tags("table-of-contents") : []),
    ...sections.flatMap(([heading, hint]) => (hint ? [heading, `_${hint}_`] : [heading])),
    ...(isCompound ? tags("footer") : tags("contributing", "license")),
  ];
  return `${parts.join("\n\n")}\n`;
}
