import test from "ava";
import { assertUntouched } from "../../support/native.js";
import { repository } from "../../support/project.js";
import { fence, suggestionsIn, tagged } from "../../support/suggest.js";

const manifests = (version, node, rust, python) => ({
  "package.json": { name: "kettle", version, engines: { node: `>=${node}` } },
  "Cargo.toml": `[package]\nname = "boiler"\nversion = "${version}"\nrust-version = "${rust}"\n`,
  "pyproject.toml": `[project]\nname = "tea-pot"\nversion = "${version}"\nrequires-python = ">=${python}"\n`,
});
const NOW = manifests("1.4.2", "20", "1.80", "3.9");
const NEXT = manifests("2.0.1", "22", "1.85", "3.12");
const readme = (lines) => `# Kettle\n\n${lines.join("\n\nAnd:\n\n")}\n`;
const withoutTags = (text) => text.replace(/^ *<!--.*-->\n+|<!--.*?-->/gm, "").trimEnd();

const following = (full, short, node, rust, python) => [
  fence(`npm install kettle@${full} other@3.1.0`, "sh").trim(),
  fence(`boiler = { version = "${short}", features = ["lid"] }`, "toml").trim(),
  fence(`{ "dependencies": { "kettle": "^${full}" } }`, "json").trim(),
  fence(`curl -O https://example.com/kettle/releases/download/v${full}/kettle-${full}.tgz`).trim(),
  `Run \`pip install Tea_Pot[lid]==${full}\` first.`,
  `\`dpkg -i boiler_${full}-1_amd64.deb\``,
  `Load [it](https://example.com/kettle@${full}/a.js) too.`,
  `Or load https://example.com/kettle@${full}/a.js instead.`,
  `- It requires [Node.js](https://example.com) ${node} or newer.\n- The MSRV is **${rust}**.`,
  `| Needs | Python ${python}+ |\n| - | - |`,
];

test("pins and requirements are tagged, and then follow their manifests", (t) => {
  const project = tagged(t, {
    ...NOW,
    "README.md": readme(following("1.4.2", "1.4", "20", "1.80", "3.9")),
  });
  t.is(project.save(NEXT).run("update").code, 0);
  t.is(
    withoutTags(project.read("README.md")),
    readme(following("2.0.1", "2.0", "22", "1.85", "3.12")).trimEnd(),
  );
});

test("history, prose and other packages never match", (t) => {
  const lines = [
    "Kettle 1.4.2 whistles, and kettle 1.1 did not.",
    "Kettle 1.0 requires Node 16 or newer.",
    "It used to require Rust 1.80.",
    "If you have Node 18.3 or newer, you can pass a flag.",
    "### A note on Node 24+\n\nNode 24 loads modules in another way.",
    "The `lid` feature requires Rust 1.82.",
    "- 1.2.x gets fixes. (MSRV 1.70)",
    "It requires Python 3, and was tested with Node 20.",
    "Try `kettle@2.0.0-beta.1`, `@types/kettle@1.4.2`, `my-kettle@1.4.2` or `kettle-lid@1.0.0`.",
    "Get https://example.com/kettle/lid/releases/download/1.4.2/lid.tgz too.",
  ];
  const project = repository(t, {
    ...NOW,
    "README.md": readme(lines),
    "docs/design.md": readme(["Run `npm i kettle@1.4.2`."]),
  });
  t.deepEqual(suggestionsIn(project), []);
});

test("a fence is not tagged if another package has the same number there", (t) => {
  const page = readme([fence('boiler = "1.4"\nboiler-lid = "1.4"', "toml")]);
  t.deepEqual(suggestionsIn(repository(t, { ...NOW, "README.md": page })), []);
});

test("a number that differs is listed with no tag, and never written", (t) => {
  const project = repository(t, { ...NOW, "docs/install.md": readme(["It requires Rust 1.75."]) });
  t.deepEqual(suggestionsIn(project), [
    {
      kind: "version",
      source: "Cargo.toml#package.rust-version",
      places: [{ path: "docs/install.md", line: 3, endLine: 3, found: "1.75", expected: "1.80" }],
    },
  ]);
  const { stderr } = assertUntouched(t, project, () => project.run("suggest", "--write"));
  t.regex(stderr, /docs\/install\.md:3:18: note: this has 1\.75/);
});

test("between releases, no number is judged", (t) => {
  const project = repository(t, {
    "package.json": { name: "kettle", version: "1.5.0-beta.1" },
    "README.md": readme(["Run `npm i kettle@1.4.2`."]),
  });
  t.deepEqual(suggestionsIn(project), []);
});

test("the source is a workspace's member, or the constant that a build reads", (t) => {
  const project = repository(t, {
    "Cargo.toml": '[workspace]\nmembers = ["kettle"]\n',
    "kettle/Cargo.toml": '[package]\nname = "kettle"\nversion = "1.4.2"\nrust-version = "1.80"\n',
    "pyproject.toml": '[project]\nname = "pot"\n[tool.hatch.version]\npath = "pot/about.py"\n',
    "pot/about.py": '__version__ = "0.3.0"\n',
    "broken/package.json": "{",
    "README.md": readme(['Add `kettle = "1.4"`, or `pot==0.3.0`. It requires Rust 1.80.']),
  });
  t.deepEqual(
    suggestionsIn(project)
      .map(({ source }) => source)
      .sort(),
    ["kettle/Cargo.toml", "kettle/Cargo.toml#package.rust-version", "pot/about.py#__version__"],
  );
});

test("a page and its copy both follow", (t) => {
  const page = readme([
    `It requires Node 20 or newer. ${"It boils water well. ".repeat(9).trim()}`,
  ]);
  const project = tagged(t, { ...NOW, "README.md": page, "docs/index.md": page });
  t.is(project.save(NEXT).run("update").code, 0);
  t.regex(withoutTags(project.read("docs/index.md")), /Node 22 or newer/);
});
