import test from "ava";
import { assertLanded, assertUntouched, BASIC } from "../../support/native.js";
import { repository } from "../../support/project.js";

const [OPEN, CLOSE] = ["<!-- {=install} -->", "<!-- {/install} -->"];

test("under an mdt.toml, text that would leave its comment blocks, and the remedy mends it", (t) => {
  const project = repository(t, { ...BASIC, "mdt.toml": "" }).stage({
    "a.js": `// ${OPEN}\n// ${CLOSE}\nrun();\n`,
  });
  const { code, stderr } = assertUntouched(t, project, () => project.commit());
  t.is(code, 1);
  t.regex(project.run("update", "--dry-run").stderr, /warning: .*outside the comment/);

  const [, tag] = /Write (\{.*?\}), /.exec(stderr);
  const page = (body) => `// <!-- ${tag} -->\n${body}// ${CLOSE}\nrun();\n`;
  project.stage({ "a.js": page(""), "mdt.toml": "[padding]\nbefore = 0\nafter = 0\n" });
  const result = project.commit();
  assertLanded(t, project, result, page("// old\n"), "a.js");
  t.notRegex(result.stderr, /was replaced/);
});

for (const [name, source] of Object.entries({
  "two strings": `const a = "${OPEN}";\nwork();\nconst b = '${CLOSE}';\n`,
  "one string": `expand("Say \\"hi\\": ${OPEN}\\n${CLOSE}");\n`,
})) {
  test(`tags in ${name} cost no code`, (t) => {
    const project = repository(t, BASIC).stage({ "a.js": source });
    const result = project.commit();
    assertLanded(t, project, result, source, "a.js");
    t.regex(result.stderr, /warning: this tag stands in a string/);
    project.run("update");
    t.is(project.read("a.js"), source);
  });
}

test("a block is filled inside one line of a string, and in a long string", (t) => {
  const source = (short, long) =>
    `a = "<!-- {=install|trim|code} -->${short}${CLOSE}"\n"""It's ${OPEN}${long}${CLOSE}"""\n`;
  const config = { padding: { before: false, after: false } };
  const project = repository(t, { ...BASIC, ".docs-stagedrc.json": config });
  const result = project.stage({ "a.py": source("", "\n") }).commit();
  assertLanded(t, project, result, source("`old`", "\n\nold\n\n"), "a.py");
});

for (const [what, name, source] of [
  ["between apostrophes", "a.jsx", (body) => `<p>I'm ${OPEN}${body}${CLOSE} it's</p>\n`],
  ["that ends like a comment", "a.py", (body) => `"""\n${OPEN}${body}${CLOSE}\n"""\n`],
]) {
  test(`text ${what} is no string and no comment`, (t) => {
    const project = repository(t, BASIC);
    const result = project.stage({ [name]: source("\n--help  show help") }).commit();
    assertLanded(t, project, result, source("\n\nold\n\n"), name);
  });
}
