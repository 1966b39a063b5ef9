export type Environment = Readonly<Record<string, string | undefined>>;

/** What git exports to a hook to name its repository. They misdirect git run anywhere else. */
const REPOSITORY_VARIABLES: readonly string[] = [
  "GIT_ALTERNATE_OBJECT_DIRECTORIES",
  "GIT_COMMON_DIR",
  "GIT_DIR",
  "GIT_IMPLICIT_WORK_TREE",
  "GIT_INDEX_FILE",
  "GIT_OBJECT_DIRECTORY",
  "GIT_PREFIX",
  "GIT_WORK_TREE",
];

/** The size of the committer's terminal must not shape a text that everyone gets. */
export const NOT_FOR_PROJECT_CODE: readonly string[] = [
  ...REPOSITORY_VARIABLES,
  "COLUMNS",
  "LINES",
];

export function withoutVariables(env: Environment, names: readonly string[]): Environment {
  return Object.fromEntries(Object.entries(env).filter(([name]) => !names.includes(name)));
}
