import test from "ava";
import { provider } from "../../support/native.js";
import { folder, repository, updated } from "../../support/project.js";

const [OPEN, CLOSE] = ["<!-- {=a} -->", "<!-- {/a} -->"];
const STEPS = "Fill it.\n\nBoil it.";
const lines = (...all) => `${all.join("\n")}\n`;
const filled = (margin) =>
  [OPEN, "", "Fill it.", "", "Boil it.", "", CLOSE]
    .map((line, index) => (index === 0 ? line : (margin + line).trimEnd()))
    .join("\n");

/** The file after `update`, which must be silent about it and leave it in sync. */
function render(t, name, page, text = STEPS, files = {}) {
  const project = updated(t, { "docs.t.md": provider("a", text), [name]: page, ...files });
  const { code, stderr } = project.run("check");
  t.is(code, 0, stderr);
  t.notRegex(stderr, /warning/);
  return project.read(name);
}

for (const [place, name, before, margin, after = "\n"] of [
  ["a list item", "a.md", "1. Tea\n\n   ", "   ", "\n\n2. Milk\n"],
  ["the first line of an item", "a.md", "- One\n  - ", "    "],
  ["a quote", "a.md", "> [!NOTE]\n> ", "> "],
  ["a list in a quote", "a.md", "> 10. ", ">     "],
  ["a Rust doc comment", "a.rs", "impl A {\n    /// ", "    /// ", "\n    fn a() {}\n}\n"],
  ["a list in a doc comment", "a.rs", "//! - ", "//!   "],
  ["a Go comment", "a.go", "\t// ", "\t// "],
  ["a Python comment", "a.py", "# ", "# "],
  ["a JSDoc comment", "a.ts", "  /**\n   * ", "   * ", "\n   */\n"],
  ["the first line of a JSDoc comment", "a.js", "const a = /`/;\n/** ", " * ", " */\n"],
  ["a docstring", "a.py", 'def a():\n    """Boils.\n\n    ', "    ", '\n    """\n'],
  ["the first line of a docstring", "a.py", 'def a():\n    """', "    ", '"""\n'],
]) {
  test(`text stays in ${place}`, (t) => {
    const page = `${before}${OPEN}\n${margin}${CLOSE}${after}`;
    t.is(render(t, name, page), before + filled(margin) + after);
  });
}

test("text stays in a trailing comment", (t) => {
  t.is(render(t, "a.py", `x = 1  # ${OPEN}${CLOSE}\n`), `x = 1  # ${filled("# ")}\n`);
});

test("a transformer that sets the prefix wins, and the closing tag stays too", (t) => {
  const open = '  <!-- {=a|trim|linePrefix:"   "} -->';
  const config = { ".docs-stagedrc.json": { padding: { before: 0, after: 0 } } };
  t.is(
    render(t, "a.md", lines("- Tea", "", open, CLOSE), STEPS, config),
    lines("- Tea", "", open, "   Fill it.", "", "   Boil it.", `  ${CLOSE}`),
  );
});

test("code between two plain comments stays code", (t) => {
  const page = (code) => lines("// <!-- {=a|trim} -->", code, `// ${CLOSE}`);
  const config = { ".docs-stagedrc.json": { padding: { before: 0, after: 0 } } };
  t.is(render(t, "a.js", page("old();"), "boil();", config), page("boil();"));
});

const row = (cell) => lines("| A | B |", "| - | - |", `| 1 | ${cell} |`);

for (const [text, cell] of [
  ["^20 || ^22", "^20 \\|\\| ^22"],
  ["a \\| b", "a \\| b"],
  ["One\nTwo", "One<br>Two"],
  ["```sh\na | b\n```", "`a \\| b`"],
  ["C:\\", "C:\\\\"],
]) {
  test(`${JSON.stringify(text)} stays in its table cell`, (t) => {
    t.is(render(t, "a.md", row(OPEN + CLOSE), text), row(OPEN + cell + CLOSE));
  });
}

test("a tag in a table may escape its pipes", (t) => {
  const open = '<!-- {~a:"{{ d.v \\| upper }}"\\|code} -->';
  const files = { "d.json": { v: "x" }, ".docs-stagedrc.json": { data: { d: "d.json" } } };
  t.is(render(t, "a.md", row(open + CLOSE), "", files), row(`${open}\`X\`${CLOSE}`));
});

test("a block that holds whole cells keeps its pipes", (t) => {
  const page = (cells) => lines("| A | B |", "| - | - |", `| <!-- {=a|trim} -->${cells}${CLOSE} |`);
  const config = { ".docs-stagedrc.json": { padding: { before: false, after: false } } };
  const escaped = (cells) => page(cells).replace("a|trim", "a\\|trim");
  t.is(render(t, "a.md", escaped("1 | 2"), "3 | 4", config), escaped("3 | 4"));
});

test("a line of text stays in its heading", (t) => {
  t.is(render(t, "a.md", `# Tea ${OPEN}${CLOSE}\n`, "2.0"), `# Tea ${OPEN}2.0${CLOSE}\n`);
});

test("an MDX page gets no HTML comment, outside code", (t) => {
  const page = (text) => lines("{/* {=a} */}", text, "{/* {/a} */}");
  t.is(
    render(t, "a.mdx", page(""), "<!-- a\n\nb */ -->\n\n`<!-- c -->` <https://a.example><br>"),
    page("\n{/* a b * / */}\n\n`<!-- c -->` [https://a.example](https://a.example)<br />\n"),
  );
});

const jsDoc = (text) => `/**\n * ${OPEN}${text ? `\n *\n * ${text}\n *` : ""}\n * ${CLOSE}\n */\n`;
const long = (open, close) => (text) =>
  `${open}${OPEN}\n${text ? `\n${text}\n\n` : ""}${CLOSE}${close}\n`;

for (const [name, page, text, escaped] of [
  ["a.js", jsDoc, "src/**/*.ts", "src/**&#47;*.ts"],
  ["a.rs", jsDoc, "src/*.rs", "src&#47;*.rs"],
  ["a.java", jsDoc, "C:\\users", "C:&#92;users"],
  ["a.py", long('"""', '"""'), 'Say """ in C:\\new', 'Say \\"\\"\\" in C:\\\\new'],
  ["a.ts", long("a = `", "`;"), "`${b}`", "\\`\\${b}\\`"],
]) {
  test(`${text} is escaped in ${name}`, (t) => t.is(render(t, name, page(), text), page(escaped)));
}

for (const [name, page, text] of [
  ["a.js", jsDoc(), "`src/**/*.ts`"],
  ["a.js", jsDoc(), "```\n/* a */\n```"],
  ["a.c", jsDoc(), "a */ b"],
  ["a.py", long('r"""', '"""')(), '"""'],
  ["a.go", long("a := `", "`")(), "`"],
]) {
  test(`${JSON.stringify(text)} is an error in ${name}, where an escape would show`, (t) => {
    const project = folder(t, { "docs.t.md": provider("a", text), [name]: page });
    const { code, stderr } = project.run("update");
    t.is(code, 2);
    t.regex(stderr, /error: the new text holds .*, which would break the (?:comment|string)/);
    t.is(project.read(name), page);
  });
}

test("another dialect's text cannot end its comment either", (t) => {
  const page = (text) => `/**\n<!-- docs FILE src=part.txt -->\n${text}\n<!-- /docs -->\n*/\n`;
  const config = { dialects: { "markdown-magic": { files: "*.js" } } };
  const project = updated(t, {
    "a.js": page(""),
    "part.txt": "a */ b",
    ".docs-stagedrc.json": config,
  });
  t.is(project.read("a.js"), page("a *&#47; b"));
});

test("a body with no margin stays in sync, and gains it with its next text", (t) => {
  const page = `- Tea\n\n  ${filled("")}\n`;
  const project = repository(t, { "docs.t.md": provider("a", STEPS), "a.md": page });
  t.is(project.run("check").code, 0);
  project.stage({ "docs.t.md": provider("a", STEPS.replace("Boil", "Heat")) }).commit();
  t.is(project.committed("a.md"), `- Tea\n\n  ${filled("  ").replace("Boil", "Heat")}\n`);
});

for (const [name, page, text] of [
  ["a.rs", `/// ${filled("")}\n`, STEPS],
  ["a.js", `/** ${OPEN}\n\na */ b\n\n${CLOSE} */\n`, "a */ b"],
  ["a.mdx", "{/* {=a} */}\n\n<!-- b -->\n\n{/* {/a} */}\n", "<!-- b -->"],
]) {
  test(`a body that breaks ${name} is stale at once`, (t) => {
    t.is(folder(t, { "docs.t.md": provider("a", text), [name]: page }).run("check").code, 1);
  });
}

test("under an mdt.toml the layout is mdt's, with a warning where it breaks the page", (t) => {
  const files = { "mdt.toml": "", "docs.t.md": provider("a", STEPS) };
  const project = folder(t, { ...files, "a.md": `> ${OPEN}\n> ${CLOSE}\n` });
  t.regex(project.run("update").stderr, /a\.md:1:3: warning: .*falls out of its list item, quote/);
  t.is(project.read("a.md"), `> ${filled("")}\n`);
});
