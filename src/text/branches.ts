/** A line of a drawing, with the lines that hang from it. */
export interface Branch {
  readonly label: string;
  readonly children?: readonly Branch[];
}

export function drawBranches(branches: readonly Branch[], prefix = ""): string[] {
  return branches.flatMap(({ label, children = [] }, index) => {
    const isLast = index === branches.length - 1;
    return [
      `${prefix}${isLast ? "└── " : "├── "}${label}`,
      ...drawBranches(children, prefix + (isLast ? "    " : "│   ")),
    ];
  });
}
