import test from "ava";
import { consumer } from "../support/native.js";
import { folder, repository, updated } from "../support/project.js";

const textOf = (page) => page.split("\n\n").slice(1, -1).join("\n\n");

for (const [headings, entry] of [
  ["## Build [![ci](ci.svg)](https://a.example)", "[Build ![ci](ci.svg)](#build-)"],
  ["## ![logo](logo.png) App", "[![logo](logo.png) App](#-app)"],
  ["## Split: Ctrl+\\", "[Split: Ctrl+\\\\](#split-ctrl)"],
  ['<h1 align="center">Kettle</h1>\n\n## Kettle', "[Kettle](#kettle-1)"],
  ["<h2>Tea &amp; <b>milk</b></h2>", "[Tea \\& milk](#tea--milk)"],
  ["## 👩\u200D💻 Work", "[👩\u200D💻 Work](#\u200D-work)"],
  ["## [Second][v2]\n\n[v2]: https://a.example", "[Second](#second)"],
  ["## Size[^a]\n\n[^a]: In litres.", "[Size](#size1)"],
]) {
  test(`${JSON.stringify(headings)} is listed as ${entry}`, (t) => {
    const project = updated(t, { "a.md": `${consumer("toc")}\n${headings}\n` });
    t.is(project.read("a.md"), `${consumer("toc", `- ${entry}`)}\n${headings}\n`);
  });
}

test("MDX comments are no part of a heading", (t) => {
  const page = (list) =>
    `## Contents {/* omit in toc */}\n\n{/* {=toc} */}${list}{/* {/toc} */}\n\n## Tea {/* a */}\n`;
  t.is(updated(t, { "a.mdx": page("\n") }).read("a.mdx"), page("\n\n- [Tea](#tea-)\n\n"));
});

test("a list without the HTML headings stays in sync, unless a link of it is dead", (t) => {
  const check = (html) =>
    folder(t, { "a.md": `${consumer("toc", "- [Tea](#tea)")}\n<h2>${html}</h2>\n\n## Tea\n` }).run(
      "check",
    );
  t.is(check("Milk").code, 0);
  t.is(check("Tea").code, 1);
});

const GUIDE = `# Guide

## Größe

See [the notes][Notes], [![b][badge]][notes], \`[notes]\`, [own] and [more](#more).[^1]
Back to [the top](#größe), or [elsewhere](#nowhere).

[own]: own.md

<h2>More</h2>

[notes]: <the notes.md> "Notes"
[badge]: https://a.example/b.svg

[^1]: As in [notes].
`;

test("a section brings its definitions, and its links point back", (t) => {
  const tag = 'file:"docs/guide.md#gr%C3%B6%C3%9Fe"';
  const project = updated(t, { "docs/guide.md": GUIDE, "README.md": consumer(tag) });
  const notes = '(<docs/the notes.md> "Notes")';
  t.is(
    textOf(project.read("README.md")),
    `## Größe

See [the notes]${notes}, [![b](https://a.example/b.svg)]${notes}, \`[notes]\`, [own] and [more](docs/guide.md#more).[^1]
Back to [the top](#größe), or [elsewhere](#nowhere).

[own]: docs/own.md

[^1]: As in [notes]${notes}.`,
  );
});

test("a section whose links the page itself mends stays in sync", (t) => {
  const section = "## A\n\n[x] and [b](#b)";
  const page = consumer('file:"guide.md#a"', section);
  const project = folder(t, { "guide.md": `${section}\n\n## B\n\n[x]: x.md\n`, "a.md": page });
  t.is(project.run("check").code, 1);
  t.is(project.write({ "a.md": `${page}\n## B\n\n[x]: x.md\n` }).run("check").code, 0);
});

test("every address of an HTML image is rebased", (t) => {
  const image = (at) => `<img src=${at}a.png srcset="${at}a.png 1x, ${at}b,c.png 2x, /d.png 3x">`;
  const project = updated(t, { "docs/a.md": image(""), "b.md": consumer('file:"docs/a.md"') });
  t.is(textOf(project.read("b.md")), image("docs/"));
});

test("a tag keeps the section that its body shows, though its anchor now means another", (t) => {
  const guide = (text) => `<h1>Kettle</h1>\n\nA library for tea.\n\n## Kettle\n\n${text}\n`;
  const page = (text) => consumer('file:"guide.md#kettle"', `## Kettle\n\n${text}`);
  const project = repository(t, { "guide.md": guide("A class."), "a.md": page("A class.") });
  t.is(project.run("check").code, 0);
  project
    .stage({ "guide.md": guide("Boils."), "b.md": consumer('file:"guide.md#kettle"') })
    .commit();
  t.is(project.committed("a.md"), page("Boils."));
  t.regex(project.committed("b.md"), /A library for tea/);
});

test("an anchor without its edge hyphen still chooses its section", (t) => {
  const files = { "guide.md": "## Build ![](a.svg)\n", "a.md": consumer('file:"guide.md#build"') };
  t.regex(updated(t, files).read("a.md"), /## Build/);
});

test("lines may end in a carriage return alone", (t) => {
  const tag = 'file:"guide.md#install"';
  const withReturns = (text) => text.replaceAll("\n", "\r");
  const project = updated(t, {
    "guide.md": "# A\r\r## Install\r\rRun.\r",
    "a.md": withReturns(consumer(tag)),
  });
  t.is(project.read("a.md"), withReturns(consumer(tag, "## Install\n\nRun.")));
});
