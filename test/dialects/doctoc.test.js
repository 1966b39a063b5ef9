import test from "ava";
import { assertLanded, assertUntouched, consumer } from "../support/native.js";
import { folder, repository, updated, withPrettier } from "../support/project.js";

const OPEN =
  "<!-- START doctoc generated TOC please keep comment here to allow auto update -->\n" +
  "<!-- DON'T EDIT THIS SECTION, INSTEAD RE-RUN doctoc TO UPDATE -->";
const CLOSE = "<!-- END doctoc generated TOC please keep comment here to allow auto update -->";
const page = (list, headings, title = "") =>
  `${OPEN}\n${title}\n${list}\n\n${CLOSE}\n\n${headings}\n`;
const [A, AB] = [page("- [A](#a)", "## A"), page("- [A](#a)\n- [B](#b)", "## A\n\n## B")];
const STALE = page("- [A](#a)", "## A\n\n## B");
const IN_CHARGE = { ".docs-stagedrc.json": { dialects: { doctoc: true } } };

test("a staged heading reaches the list, and a draft does not", (t) => {
  const project = repository(t, { "README.md": A }).stage({ "README.md": STALE });
  t.is(project.write({ "README.md": `${STALE}\n## Draft\n` }).commit().code, 0);
  t.is(project.committed("README.md"), AB);
  t.is(project.read("README.md"), `${AB}\n## Draft\n`);
});

test("the list takes in the headings that another block brings", (t) => {
  const files = (list, text) => ({
    "part.md": text,
    "README.md": page(list, consumer('file:"part.md"', text)),
  });
  const project = repository(t, files("- [A](#a)", "## A")).stage({ "part.md": "## B" });
  t.regex(project.run("why", "part.md").stdout, /README\.md:1 .*toc/);
  assertLanded(t, project, project.commit(), files("- [B](#b)", "## B")["README.md"]);
});

test("levels come from HEAD, for the hook, `update` and `check` alike", (t) => {
  const deep = "\n\n### Deep";
  const project = repository(t, { "README.md": page("- [A](#a)", `## A${deep}`) });
  const [typed, fresh] = [STALE, AB].map((text) => text.replace("## A", `## A${deep}`));
  t.is(project.write({ "README.md": typed }).run("update").code, 0);
  t.is(project.read("README.md"), fresh);
  assertLanded(t, project, project.stage({ "README.md": typed }).commit(), fresh);
  t.is(project.run("check", "--strict").code, 0);
});

test("a first deeper heading is listed, since the defaults explain HEAD", (t) => {
  const project = repository(t, { "README.md": A }).stage({ "README.md": `${A}\n### B\n` });
  assertLanded(t, project, project.commit(), page("- [A](#a)\n  - [B](#b)", "## A\n\n### B"));
});

test("a skipped level is not taken for a wide indent", (t) => {
  const before = page("- [A](#a)\n    - [B](#b)", "## A\n\n#### B");
  const project = repository(t, { "README.md": before }).stage({
    "README.md": before.replace("#### B", "### B"),
  });
  assertLanded(t, project, project.commit(), page("- [A](#a)\n  - [B](#b)", "## A\n\n### B"));
});

test("an edit of an entry blocks the commit, and one of the title does not", (t) => {
  const project = repository(t, { "README.md": A }).stage({
    "README.md": A.replace("[A]", "[Mine]"),
  });
  const { code, stderr } = assertUntouched(t, project, () => project.run());
  t.is(code, 1);
  t.regex(stderr, /edited by hand[^]*\+- \[Mine\]/);
  const titled = page("- [A](#a)", "## A", "**Mine**\n");
  assertLanded(t, project, project.stage({ "README.md": titled }).commit(), titled);
});

test("text round the list and round the tags stays", (t) => {
  const wrap = (text) =>
    `<details>\n${text.replace("\n\n- [A]", "\n\n## [Contents](#contents)\n<p>\n\n- [A]").replace(CLOSE, `</p>\n${CLOSE}`)}`;
  t.is(updated(t, { "a.md": wrap(STALE) }).read("a.md"), wrap(AB));
});

test("a title, header and footer from the config are written once", (t) => {
  const doctoc = { title: "New", tocHeaderContent: "<p>", tocFooterContent: "- [Up](#top)" };
  const project = updated(t, {
    ".docs-stagedrc.json": { dialects: { doctoc } },
    "a.md": page("- [Old](#old)", "## A", "Old\n"),
  });
  t.is(project.read("a.md"), `${OPEN}\n<p>\nNew\n\n- [A](#a)\n\n- [Up](#top)\n${CLOSE}\n\n## A\n`);
  t.is(project.run("check").code, 0);
});

test("Prettier's blank line after the notice stays", (t) => {
  const formatted = (text) => text.replace("-->\n\n- ", "-->\n\n**Contents**\n\n- ");
  const manifest = { "package.json": { scripts: { toc: "doctoc -t '**Contents**' ." } } };
  const project = withPrettier(
    repository(t, { ...manifest, ".gitignore": "node_modules", "README.md": formatted(A) }),
  );
  assertLanded(
    t,
    project,
    project.stage({ "README.md": formatted(STALE) }).commit(),
    formatted(AB),
  );
});

test("with no version on record, the one that explains the list goes on", (t) => {
  const [one, two] = ["- [É](#%C3%89)", "- [É](#%C3%89)\n- [Ü](#%C3%9C)"];
  const project = repository(t, { "README.md": page(one, "## É") }).stage({
    "README.md": page(one, "## É\n\n## Ü"),
  });
  assertLanded(t, project, project.commit(), page(two, "## É\n\n## Ü"));
});

test("HTML headings keep their place, and a # in a heading numbers no other", (t) => {
  const headings = "## C#\n\n<h2>C++</h2>\n\n## F#\n\n<!-- <h2>Hidden</h2> -->";
  t.is(
    updated(t, { "a.md": page("", headings) }).read("a.md"),
    page("- [C#](#c)\n- [C++](#c-1)\n- [F#](#f)", headings),
  );
});

test("MDX comments are tags in an .mdx page", (t) => {
  const mdx = (text) => text.replaceAll("<!--", "{/*").replaceAll("-->", "*/}");
  t.is(updated(t, { "a.mdx": mdx(STALE) }).read("a.mdx"), mdx(AB));
});

test("a skipped file, an example and a lone tag are neither touched nor reported", (t) => {
  const { stderr } = folder(t, {
    ...IN_CHARGE,
    "skip.md": `${STALE}\n<!-- DOCTOC SKIP -->\n`,
    "example.md": `\`\`\`\n${STALE}\`\`\`\n`,
    "lone.md": `${OPEN}\n\n## A\n`,
  }).run("check");
  t.regex(stderr, /^docs-staged: warning: no blocks were found/);
});

test("a list that HEAD does not explain is left alone", (t) => {
  const mine = page("- [Mine](#a)", "## A");
  const project = repository(t, { "README.md": mine }).stage({ "README.md": `${mine}\n## B\n` });
  const result = project.commit();
  assertLanded(t, project, result, `${mine}\n## B\n`);
  t.regex(result.stderr, /kept as staged[^]*"doctoc": true/);
});

test("`check` only warns until the config names the dialect, and so of no page that quotes it", (t) => {
  const project = folder(t, { "a.md": STALE, "b.md": consumer('file:"a.md"', STALE.trim()) });
  t.is(
    project.write({ ".docs-stagedrc.json": { dialects: { doctoc: false } } }).run("update").code,
    0,
  );
  const { code, stdout, stderr } = project.write({ ".docs-stagedrc.json": null }).run("check");
  t.deepEqual([code, stdout], [0, ""]);
  t.regex(stderr, /^a\.md:1:1: warning: the block "toc" of doctoc is stale[^]*\+- \[B\]/);
  t.notRegex(stderr, /in sync/);
  t.is(project.run("check", "--strict").code, 1);
  t.is(project.write(IN_CHARGE).run("check").code, 1);
});

test("a list that is edited along with its headings is refreshed, and one edited alone is not", (t) => {
  const project = repository(t, { ...IN_CHARGE, "README.md": A });
  const { code, stderr } = project.stage({ "README.md": page("- [Aye](#a)", "## A") }).commit();
  t.is(code, 1);
  t.regex(stderr, /edited by hand[^]*the rest of this page/);
  t.notRegex(stderr, /keep/);
  const both = page("- [A](#a)\n- [Bee](#bee)", "## A\n\n## B");
  assertLanded(t, project, project.stage({ "README.md": both }).commit(), AB);
});

test("the first nested entry of a page takes the bullet of the project's other lists", (t) => {
  const nested = page("- [A](#a)\n  * [B](#b)", "## A\n\n### B");
  const project = repository(t, { ...IN_CHARGE, "other.md": nested, "README.md": A });
  project.stage({ "README.md": page("- [A](#a)", "## A\n\n### B") });
  assertLanded(t, project, project.commit(), nested);
});

test("the hook fills neither a fixture nor a page that a command only prints from", (t) => {
  const empty = "<!-- START doctoc -->\n<!-- END doctoc -->\n\n## A\n";
  const project = repository(t, { "package.json": { scripts: { toc: "doctoc --stdout t.md" } } });
  t.is(project.stage({ "test/fixtures/a.md": empty, "t.md": empty }).commit().code, 0);
  t.deepEqual([project.committed("test/fixtures/a.md"), project.committed("t.md")], [empty, empty]);
  project.save({ "test/fixtures/a.md": A }).stage({ "test/fixtures/a.md": empty });
  assertLanded(t, project, project.commit(), empty, "test/fixtures/a.md");
});
