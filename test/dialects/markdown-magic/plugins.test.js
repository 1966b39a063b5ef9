import test from "ava";
import { folder, repository, updated } from "../../support/project.js";
import { tool } from "../../support/tools.js";
import { entry, fills, installed, refuses, rewrites, v2, v4 } from "./blocks.js";

const required = (name) => `require(${JSON.stringify(tool(name))})`;
const config = (transforms) => `module.exports = { unit: "kg", transforms: { ${transforms} } }`;
const PLUGIN = `PKG: ${required("markdown-magic-package-json")}`;
const PUBLISHED = config(PLUGIN);
const CALL = "PKG:template=${name}@${version}";

test("the published markdown-magic-package-json works from any folder", (t) => {
  const files = { ...installed("^2.6.1"), "markdown.config.js": PUBLISHED, "README.md": v2(CALL) };
  const project = repository(t, { ...files, "sub/package.json": { name: "wrong" } });
  const runs = [
    () => project.run("update"),
    () => project.at("sub").run("update", "../README.md"),
    () => project.at("..").run("update", "--cwd", project.root),
  ];
  for (const run of runs) {
    project.write(files);
    const { code, output } = run();
    t.is(code, 0, output);
    t.is(project.read("README.md"), v2(CALL, "kite@1.2.3"));
  }
});

test("a positional plugin keeps working after an upgrade", (t) => {
  fills(t, v2, [[CALL, "kite@1.2.3"]], { ...installed("4"), "md.config.js": PUBLISHED });
});

test("a plugin in our config runs when one of its declared inputs is staged", (t) => {
  const settings = `{ transforms: { ${PLUGIN} }, inputs: { PKG: ["package.json"] } }`;
  const project = repository(t, {
    ...installed("2"),
    "docs-staged.config.cjs": `module.exports = { dialects: { "markdown-magic": ${settings} } }`,
    "README.md": v2(CALL, "kite@1.2.3"),
  });
  const { code, output } = project.edit("package.json", "1.2.3", "2.0.0").commit("--all");
  t.is(code, 0, output);
  t.is(project.committed("README.md"), v2(CALL, "kite@2.0.0"));
});

test("positional plugins run from the last registered, and may return a function", (t) => {
  const transforms = `
    SEES: (content, options, config) => [content, config.originalPath, /made/.test(config.outputContent)],
    MAKES: () => (content, options, config) => "made " + config.unit`;
  const page = (seen, made) => v2("SEES", seen) + v2("MAKES", made);
  const project = updated(t, { "markdown.config.js": config(transforms), "d/a.md": page(" x ") });
  t.is(project.read("d/a.md"), page("x,d/a.md,true", "made kg"));
});

test("a plugin that takes one object gives what markdown-magic 4.11 gives", (t) => {
  const transforms = `
    sort: ({ content }) => content.split("\\n").sort().join("\\n"),
    data: async ({ options }) => options,
    silent: () => undefined,
    facts(api) {
      const { open, content, close, block, index, context } = api.getOriginalBlock();
      const details = api.getBlockDetails();
      return [
        api.transform,
        require("path").relative(".", api.srcPath),
        [api.settings.unit, api.settings.open, api.settings.close, api.settings.syntax],
        [api.currentContent.indexOf("- a"), api.getOriginalContent().indexOf("- a")],
        [open, content, close, block].map(({ start, end }) => start + "-" + end),
        [index, context.isMultiline, details.type, content.value, details.options.n],
        api.originalContent.match(api.settings.regex.open).length,
      ].join("\\n");
    }`;
  const files = {
    ...installed("4.11.0"),
    "md.config.js": config(transforms),
    "README.md": [
      v4("sort", "\n- c\n- a\n- b\n"),
      v4("FACTS n=2", "old"),
      v4("data a=1 b='x y' c=[1, 'z'] d={ k: true } e", "old"),
      v4("silent", "\nkept\n"),
    ].join("\n"),
  };
  const theirs = folder(t, files);
  const script = `${required("markdown-magic")}.markdownMagic("README.md", require("./md.config.js"))`;
  const { code, output } = theirs.exec(process.execPath, ["--eval", script]);
  t.is(code, 0, output);
  t.not(theirs.read("README.md"), files["README.md"]);
  t.is(updated(t, files).read("README.md"), theirs.read("README.md"));
});

test("in a file of many blocks, a plugin still sees the earlier edits", (t) => {
  const transforms = `x: () => "@", count: ({ currentContent }) => currentContent.split("@").length - 1`;
  const page = (mark, count) => v4("x", mark).repeat(5000) + v4("count", count);
  rewrites(t, page(), page("@", "5000"), { "md.config.js": config(transforms) });
});

test("a plugin that throws, returns nonsense or is no function is an error at its tag", (t) => {
  const transforms = `a() { throw new Error("no luck") }, b: () => () => 1, c: () => Symbol()`;
  refuses(
    t,
    v4("a") + v4("b") + v4("c") + v4("d"),
    { "md.config.js": config(transforms), ...entry({ transforms: { d: "text" } }) },
    /README.md:1:1.*"a" failed: no luck/,
    /README.md:3:1.*"b" returned function/,
    /README.md:5:1.*"c" returned symbol/,
    /\.docs-stagedrc.json.*"d" is not a function/,
  );
});
