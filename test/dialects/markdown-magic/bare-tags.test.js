import test from "ava";
import { folder, repository } from "../../support/project.js";
import { entry, refuses, rewrites } from "./blocks.js";

const config = (more = "") => ({
  "package.json": { devDependencies: { "markdown-magic": "^4.0.0" } },
  "md.config.js": `module.exports = { open: "FILE|rows|none", close: false, ${more}
    transforms: { rows: ({ options }) => "a\\n" + options.last, none: () => "" } };\n`,
  "a.txt": "One.\n",
});

test("a bare comment gets its text and a closing tag, once", (t) => {
  rewrites(
    t,
    "A <!-- FILE src=a.txt --> z\n\n<!-- rows last=b -->\n\n<!-- ROWS last=c -->\n<!-- none -->\n<!-- note -->\n",
    "A <!-- FILE src=a.txt -->One.<!-- /FILE --> z\n\n<!-- rows last=b -->\na\nb\n<!-- /rows -->\n\n" +
      "<!-- ROWS last=c -->\na\nc\n<!-- /ROWS -->\n<!-- none -->\n<!-- note -->\n",
    config(),
  );
});

test("a bare comment above a whole block does not take it in", (t) => {
  const whole = (text) => `<!-- FILE src=a.txt -->${text}<!-- /FILE -->\n`;
  const before = `<!-- FILE src=a.txt -->\nMine.\n${whole("Old.")}`;
  rewrites(t, before, `${whole("One.")}Mine.\n${whole("One.")}`, config());
});

test("text that the tool has put after a bare comment is not doubled", (t) => {
  const readme = "<!-- rows last=b -->\na\nb\n\nMine.\n";
  const project = rewrites(t, readme, readme, config());
  t.regex(project.run("check").stderr, /README\.md:1:1[^]*Put `<!-- \/rows -->` after it/);
});

test("a source that is only filled in copies stays bare", (t) => {
  const readme = "A <!-- FILE src=a.txt --> z\n";
  const project = rewrites(
    t,
    readme,
    readme,
    config("output: { applyTransformsToSource: false },"),
  );
  t.is(project.run("update", "--print", "--strip-tags", "README.md").stdout, "A One. z\n");
});

test("the hook fills a new bare comment, and then replaces its text", (t) => {
  const project = repository(t, { ...entry({ open: "FILE", close: false }), "a.txt": "One.\n" });
  t.is(project.stage({ "README.md": "<!-- FILE src=a.txt -->\n" }).commit().code, 0);
  t.is(project.stage({ "a.txt": "Two.\n" }).commit().code, 0);
  t.is(project.committed("README.md"), "<!-- FILE src=a.txt -->Two.<!-- /FILE -->\n");
});

test("without `close: false` a bare comment is an error, and so is `close: true`", (t) => {
  const files = { "README.md": "<!-- FILE src=a.txt -->\n", "a.txt": "One.\n" };
  t.regex(
    folder(t, { ...files, ...entry({ open: "FILE" }) }).run("check").stderr,
    /no closing tag/,
  );
  refuses(t, files["README.md"], entry({ open: "FILE", close: true }), /`close` cannot be `true`/);
});
