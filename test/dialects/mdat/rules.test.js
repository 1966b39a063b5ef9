import test from "ava";
import { block, contentOf, filled, manifest, MIT } from "../../support/mdat.js";
import { folder } from "../../support/project.js";
import { importSource } from "../../support/source.js";

const npm = (alt) =>
  `[![${alt}](https://img.shields.io/npm/v/tide.svg)](https://npmjs.com/package/tide)`;
const licence = (shown, url) =>
  `[![License: MIT-0](https://img.shields.io/badge/License-${shown}-yellow.svg)](${url})`;
const OSI = "https://opensource.org/licenses/MIT-0";

const BADGES = {
  "1.3.0": [licence("MIT-0", OSI)],
  "~1.3.1": [npm("NPM Package tide"), licence("MIT-0", OSI)],
  "^2.3.0": [npm("NPM Package tide"), licence("MIT--0", OSI)],
  latest: [npm("NPM Package tide")],
};

for (const [version, lines] of Object.entries(BADGES)) {
  test(`badges follow version ${version}`, (t) => {
    const files = { "package.json": manifest({ license: "MIT-0" }, version) };
    t.is(contentOf(t, "badges", files), lines.join("\n"));
  });
}

test("mdat-readme has its own badge text, depth option and fence", (t) => {
  const fields = { name: "tide", publishConfig: { access: "public" } };
  const readme = filled(
    t,
    '<!-- badges -->\n\n<!-- toc maxDepth: 2 -->\n\n## A\n\n### B\n\n<!-- code file: "a.ts" -->\n',
    { "package.json": { ...fields, devDependencies: { "mdat-readme": "0.2.1" } }, "a.ts": "x\n" },
  );
  t.true(readme.includes(npm("NPM Package")));
  t.true(readme.includes("- [A](#a)\n\n"));
  t.true(readme.includes("```.ts\nx\n\n```"));
});

test("the CI badge of an SSH repository links to its web page", (t) => {
  const content = contentOf(t, "badges({ npm: [] })", {
    "package.json": manifest({ repository: "git+ssh://git@github.com/org/tide.git" }),
    ".github/workflows/test.yaml": 'name: "ci"\n',
  });
  const page = "https://github.com/org/tide/actions/workflows/test.yaml";
  t.is(content, `[![CI](${page}/badge.svg)](${page})`);
});

test("a repository is read in each of npm's spellings", async (t) => {
  const { issuesOf } = await importSource("dialects/mdat/generators/package-fields");
  const spellings = [
    "org/tide",
    "github:org/tide#main",
    "git@github.com:org/tide.git",
    "git://github.com/org/tide.git",
    { url: "git+https://user@github.com/org/tide.git" },
    "https://github.com/org/tide/",
  ];
  for (const repository of spellings) {
    t.is(issuesOf({ repository }), "https://github.com/org/tide/issues");
  }
  t.is(issuesOf({ repository: "https://example.com/org/tide" }), undefined);
});

test("the licence file stands in for the field, and an author stays text", (t) => {
  const files = { "package.json": manifest({ author: "*A* [B]" }), "licence.md": MIT };
  t.is(contentOf(t, "license", files), "## License\n\n[MIT](licence.md) © \\*A\\* \\[B]");
});

test("a licence file with an unusual name is found", (t) => {
  const files = { "package.json": manifest({ author: "A", license: "X" }), "Copying.rst": "Mine." };
  t.is(contentOf(t, "license", files), "## License\n\n[X](Copying.rst) © A");
});

test("version 1 finds a banner, first under assetsPath", (t) => {
  const files = { "package.json": manifest({}, "1.4.2"), "logo.png": "", "art/hero.gif": "" };
  t.is(contentOf(t, "banner", files), "![tide banner](logo.png)");
  files[".mdatrc.json"] = { assetsPath: "./art" };
  t.is(contentOf(t, "banner", files), "![tide banner](art/hero.gif)");
});

test("code outgrows a fence in its file, and expands no tag there", (t) => {
  const files = { "a.txt": "```\n<!-- /code -->\n$&\n```\n" };
  t.is(contentOf(t, 'code({ file: "a.txt" })', files), `\`\`\`\`txt\n${files["a.txt"]}\`\`\`\``);
});

test("a file name stays text in a size table", (t) => {
  const tag = 'size-table({ file: "*a|b*.js", gzip: false, brotli: false })';
  t.regex(contentOf(t, tag, { "*a|b*.js": "x".repeat(1999) }), /\| \\\*a\\\|b\\\*\.js \| 1\.9 kB/);
});

test("dependencies is empty for a package with none", (t) => {
  t.is(filled(t, "<!-- dependencies -->\n"), "<!-- dependencies -->\n\n<!-- /dependencies -->\n");
});

test("a footer in a quote keeps its wording, with a new address and licence", (t) => {
  const footer = (url, id) =>
    block("footer", `[Issues](${url}) are *read*.\n\n## License\n\n[${id}](LICENSE) © A`)
      .trimEnd()
      .replace(/^(.?)/gm, (first) => (first ? `> ${first}` : ">"));
  const fields = { author: "A", bugs: "https://example.com/new" };
  t.is(
    filled(t, footer("https://example.com/old", "ISC"), {
      "package.json": manifest(fields),
      LICENSE: MIT,
    }),
    footer("https://example.com/new", "MIT"),
  );
});

test("a part added to a footer with no licence is written once", (t) => {
  const content = contentOf(t, "footer", {
    "package.json": manifest({ bugs: "https://example.com/bugs" }),
    ".mdatrc.json": { footer: { content: ["Thanks."] } },
  });
  t.regex(content, /^## Contributing\n\n.*welcome\.\n\nThanks\.$/);
});

test("an underscore in a word is in sync with or without a backslash", (t) => {
  const project = folder(t, {
    ".mdatrc.json": { words: "| a_b |\n| - |\n| c |" },
    "new.md": block("words", "| a_b |\n| --- |\n| c   |"),
    "old.md": block("words", "| a\\_b |\n| ---- |\n| c    |"),
  });
  t.is(project.run("check").code, 0);
  t.is(project.edit("old.md", "| c ", "| d ").run("check").code, 1);
});

test("two files that quote each other are a cycle", (t) => {
  const project = folder(t, {
    "package.json": manifest(),
    "a.md": '<!-- code({ file: "b.md" }) -->\n',
    "b.md": '<!-- code({ file: "a.md" }) -->\n',
  });
  t.regex(project.run("update").stderr, /include each other: a.md:1 -> b.md:1 -> a.md:1/);
});
