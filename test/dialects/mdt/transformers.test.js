import test from "ava";
import { BASIC, provider, readme } from "../../support/native.js";
import { folder, updated, repository } from "../../support/project.js";

const CASES = [
  ["trim", " a \n", "a"],
  ["trimStart", " a ", "a "],
  ["trim_end", " a ", " a"],
  ['prefix:"<"|suffix:\'>\'|wrap:"*"', "a", "*<a>*"],
  ['suffix:"\\t\\n\\\\\\""', "a", 'a\t\n\\"'],
  ['indent:"> "', "a\n\nb\n", "> a\n\n> b"],
  ['indent:"> ":true', "a\n\nb\n", "> a\n> \n> b"],
  ['linePrefix:"> ":true', "a\n\nb\n", "> a\n>\n> b"],
  ['lineSuffix:" ;":true', "a\n\nb", "a ;\n;\nb ;"],
  ["code", "a", "`a`"],
  ["code", "`a` b", "`` `a` b ``"],
  ['trim|codeBlock:"md"', "\n```\na\n```\n", "\n````md\n```\na\n```\n````\n"],
  ['replace:"a":"$&"|replace:"b":1.10', "aab", "$&$&1.10"],
  ...["on", "list", "table"].map((key) => [`if:"flags.${key}"`, "a", "a"]),
  ...["off", "zero", "empty", "none", "absent.deep", "constructor"].map((key) => [
    `if:"flags.${key}"`,
    "a",
    "",
  ]),
];

test("each transformer gives what it should", (t) => {
  const files = {
    "mdt.toml": '[padding]\nbefore = false\nafter = false\n[data]\nflags = "flags.json"\n',
    "flags.json": { on: true, list: [], table: {}, off: false, zero: 0, empty: "", none: null },
  };
  const block = (n, body) => `<!-- {=p${n}|${CASES[n][0]}} -->${body}<!-- {/p${n}} -->`;
  for (const [n, [, text]] of CASES.entries()) {
    files[`${n}.t.md`] = `<!-- {@p${n}} -->${text}<!-- {/p${n}} -->`;
    files[`${n}.md`] = block(n, "old");
  }
  const project = updated(t, files);
  for (const [n, [, , expected]] of CASES.entries())
    t.is(project.read(`${n}.md`), block(n, expected));
  t.is(project.run("check").code, 0);
});

for (const [padding, expected] of [
  ["", "\n/// a\n/// "],
  ["[padding]", "\n///\n/// a\n///\n/// "],
  ["[padding]\nbefore = 0\nafter = 2", "\n/// a\n///\n///\n/// "],
]) {
  test(`padding in a doc comment: ${JSON.stringify(padding)}`, (t) => {
    const file = (body) => `/// <!-- {=a|trim|linePrefix:"/// "} -->${body}<!-- {/a} -->\n`;
    const project = updated(t, {
      "mdt.toml": padding,
      "a.t.md": provider("a", "a"),
      "a.rs": file("\n/// "),
    });
    t.is(project.read("a.rs"), file(expected));
    t.is(project.run("check").code, 0);
  });
}

test("with no padding table, the unpadded render is in sync too", (t) => {
  const project = folder(t, {
    "a.t.md": provider("a", "a"),
    "a.md": "<!-- {=a|trim} -->a<!-- {/a} -->",
  });
  t.is(project.run("check").code, 0);
  t.is(project.write({ "mdt.toml": "[padding]" }).run("check").code, 1);
});

test("a lenient comparison passes white space, and no more", (t) => {
  const project = folder(t, {
    ...BASIC,
    "mdt.toml": '[check]\ncomparison = "lenient"',
    "README.md": readme("\nold  \n\n"),
  });
  t.is(project.run("check").code, 0);
  t.is(project.write({ "README.md": readme(" old") }).run("check").code, 1);
});

test("a block keeps the form of the mdt that wrote it", (t) => {
  const page = (end, text) => `<!-- {=a|trim} -->\n${text}${end}<!-- {/a} -->\n`;
  const files = (text) => ({
    "docs.t.md": `<!-- {@a} -->\n${text}\n<!-- {/a} -->\n`,
    "older.md": page("", text),
    "newer.md": page("\n", text),
  });
  const project = repository(t, files("One."));
  t.is(project.run("check").code, 0);
  t.is(project.stage({ "docs.t.md": files("Two.")["docs.t.md"] }).commit().code, 0);
  for (const [name, text] of Object.entries(files("Two."))) t.is(project.committed(name), text);
  t.is(project.edit("newer.md", "Two.", "Three.").run("keep").code, 0);
  for (const [name, text] of Object.entries(files("Three."))) t.is(project.read(name), text);
});
