// Native tags, and the small project that most tests start from.

export const provider = (name, text) =>
  `<!-- {@${name}} -->\n\n${text}\n\n<!-- {/${name.split(":")[0]}} -->\n`;

/** `tag` is a name with any arguments and transformers. */
export const consumer = (tag, text) =>
  `<!-- {=${tag}} -->\n${text === undefined ? "" : `\n${text}\n\n`}<!-- {/${/^\w+/.exec(tag)[0]}} -->\n`;

export const template = (text) => provider("install", text);

export const readme = (text, ending = "The end.") =>
  `# Title\n\n${consumer("install", text)}\nOne.\nTwo.\nThree.\nFour.\n\n${ending}\n`;

export const BASIC = {
  "docs.t.md": template("old"),
  "README.md": readme("old"),
  "notes.txt": "notes\n",
};

/** With this, `init` has only hooks to write. */
export const LINKS_SET = { ".docs-stagedrc.json": { links: true } };

/** The commit, the index and the work tree all hold `text`, and nothing else is pending. */
export function assertLanded(t, project, result, text = readme("new"), name = "README.md") {
  t.is(result.code, 0, result.output);
  t.is(project.committed(name), text);
  t.is(project.staged(name), text);
  t.is(project.read(name), text);
  t.is(project.status(), "");
}

/** Runs `action`, and asserts that HEAD, the index and the work tree are as they were. */
export function assertUntouched(t, project, action) {
  const state = () => [
    project.git("rev-parse", "HEAD"),
    project.git("ls-files", "--stage"),
    project.git("diff", "--binary"),
    project.git("ls-files", "--others"),
  ];
  const before = state();
  const result = action();
  t.deepEqual(state(), before);
  return result;
}
