// The expected texts are those that each release wrote.
import test from "ava";
import { folder } from "../../support/project.js";
import { entry, fence, fills, installed, rewrites, v2, v3, v4 } from "./blocks.js";

const BADGE = "[![b](b.svg)](b)\n\n# Kettle\n\n";
const SECTIONS = "\n## Fill\n\n### Café\n\n##### Deep\n\n## Boil\n";

const lists = test.macro({
  title: (_title, version) => `${version} lists the headings under a badge in its own way`,
  exec(t, version, ...lines) {
    const block = version.startsWith("2") ? v2 : v3;
    const page = (list) => BADGE + block("TOC", list) + SECTIONS;
    rewrites(t, page(), page(lines.join("\n")), installed(version));
  },
});

const [FILL, BOIL] = ["- [Fill](#fill)", "- [Boil](#boil)"];
const CLASSIC = [FILL, "  - [Café](#caf%C3%A9)", BOIL];
const underTitle = (lines) => ["- [Kettle](#kettle)", ...lines.map((line) => `  ${line}`)];

test(lists, "2.2.0", FILL, "  * [Café](#cafe)", "      - [Deep](#deep)", BOIL);
test(lists, "2.3.2", ...underTitle(CLASSIC));
test(lists, "2.4.0", ...CLASSIC);
test(lists, "3.0.5", ...CLASSIC);
test(lists, "~3.3.0", ...CLASSIC);
test(lists, "3.4.2", FILL, "  - [Café](#caf)", "      - [Deep](#deep)", BOIL);
test(lists, "3.6.5", ...underTitle([FILL, "  - [Café](#caf)", BOIL]));
test(lists, "^3.0.0", ...underTitle([FILL, "  - [Café](#caf)", BOIL]));

test("before 3.6, a section's list is folded only on request", (t) => {
  const page = (plain, folded) =>
    `## Fill\n\n${v3("sectionToc", plain)}${v3("sectionToc collapse", folded)}\n### Water\n\n## Boil\n`;
  const list = "- [Water](#water)";
  const folded = `<details>\n<summary>Fill contents</summary>\n\n${list}\n\n</details>`;
  rewrites(t, page(), page(list, folded), entry({ version: "3.3" }));
});

test("an option does nothing in a release that came before it", (t) => {
  const part = "---\na: 1\n---\n\n# Part";
  const files = { "a.md": `${part}\n`, "b.md": "## A\n\n## B\n", "a.sh": "ls\n" };
  const rows = [
    ["FILE src=a.md shiftHeaders=1 textAfter=x", part],
    ["CODE src=a.sh syntax=Bash section=none", fence("Bash", "ls")],
  ];
  fills(t, v3, rows, { ...files, ...installed("3.0.5") });
  fills(t, v4, [["FILE src=b.md section=B", "## A\n\n## B"]], { ...files, ...installed("4.8.0") });
});

test("a transform that a release lacks keeps its text", (t) => {
  const readme = v2("FILE:src=a.md", "Mine.");
  const project = rewrites(t, readme, readme, { "a.md": "New.\n", ...installed("2.4.0") });
  t.regex(project.run("check").stderr, /there is no transform "FILE"/);
});

test("text in the form of the major version's last release is in sync until it changes", (t) => {
  const page = (lines) => `${BADGE}${v3("TOC", lines.join("\n"))}\n## Fill\n`;
  const project = rewrites(
    t,
    page(underTitle([FILL])),
    page(underTitle([FILL])),
    installed("3.3.0"),
  );
  project.edit("README.md", "## Fill", "## Boil");
  t.is(project.run("update").code, 0);
  t.is(project.read("README.md"), page([BOIL]).replace("## Fill", "## Boil"));
});

test("text that touches its closing tag is in sync only before 3.6", (t) => {
  const readme = "<!-- doc-gen FILE src=a.txt -->\nOne.<!-- end-doc-gen -->\n";
  const files = (version) => ({ "README.md": readme, "a.txt": "One.\n", ...installed(version) });
  t.is(folder(t, files("3.4.2")).run("check").code, 0);
  t.is(folder(t, files("3.6.5")).run("check").code, 1);
  rewrites(t, readme, v3("FILE src=a.txt", "Two."), { ...files("3.4.2"), "a.txt": "Two.\n" });
});
