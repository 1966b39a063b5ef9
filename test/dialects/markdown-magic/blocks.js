// Tags of each version, and the checks that most of these tests share.
import { folder, updated } from "../../support/project.js";

const tagged = (open, close) => (call, text) =>
  `<!-- ${open} ${call} -->\n${text === undefined ? "" : `${text}\n`}<!-- ${close} -->\n`;

export const v2 = (call, text) =>
  tagged("AUTO-GENERATED-CONTENT:START", "AUTO-GENERATED-CONTENT:END")(`(${call})`, text);
export const v3 = tagged("doc-gen", "end-doc-gen");
export const v4 = tagged("docs", "/docs");

export const fence = (language, code) => `\`\`\`${language}\n${code}\n\`\`\``;

export const installed = (version) => ({
  "package.json": {
    name: "kite",
    version: "1.2.3",
    devDependencies: { "markdown-magic": version },
  },
});

export const entry = (settings, rest) => ({
  ".docs-stagedrc.json": { dialects: { "markdown-magic": settings }, ...rest },
});

/** One `update` turns README.md from `before` into `after`, and leaves nothing stale. */
export function rewrites(t, before, after, files = {}) {
  const project = updated(t, { ...files, "README.md": before });
  t.is(project.read("README.md"), after);
  const { code, output } = project.run("check");
  t.is(code, 0, output);
  return project;
}

/** Each row is a call and the text that its empty block gets. */
export function fills(t, block, rows, files) {
  const page = (withText) => rows.map(([call, text]) => block(call, withText ? text : undefined));
  return rewrites(t, page(false).join("\n"), page(true).join("\n"), files);
}

/** `update` stops with these messages, and writes nothing. */
export function refuses(t, readme, files, ...messages) {
  const project = folder(t, { ...files, "README.md": readme });
  const { code, stderr } = project.run("update");
  t.is(code, 2, stderr);
  for (const message of messages) t.regex(stderr, message);
  t.notRegex(stderr, /unexpected failure/);
  t.is(project.read("README.md"), readme);
}
