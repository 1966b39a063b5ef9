import assert from "node:assert/strict";
import test from "ava";
import { format } from "prettier";
import remarkGfm from "remark-gfm";
import remarkParse from "remark-parse";
import { unified } from "unified";
import { consumer, provider } from "../support/native.js";
import { folder, repository, updated } from "../support/project.js";
import { holdsFor, textOf } from "../support/properties.js";
import { importSource } from "../support/source.js";

const TABLE = "| name | size |\n| ---- | ---- |\n| a    | 1.10 |\n| b    | 007  |";
const FORMS = {
  "a.csv": "name,size\na,1.10\nb,007\n",
  "saved.csv": '\uFEFFSizes, by name;;\r\n;;\r\nname;size;\r\n"a";1.10;\r\n;;\r\nb;007;\r\n',
  "hint.csv": "sep=|\nname|size\na|1.10\nb|007",
  "a.tsv": "name\tsize\na\t1.10\nb\t007\n",
  "a.json#x.y.z":
    '{ "x.y": { "z": [{ "name": "a", "size": 1.10 }, { "name": "b", "size": "007" }] } }',
  "a.yml": "a:\n  size: 1.10\nb:\n  size: 007\n",
  "a.toml#row": '[[row]]\nname = "a"\nsize = 1.10\n[[row]]\nname = "b"\nsize = "007"\n',
};
for (const [reference, text] of Object.entries(FORMS)) {
  test(`a table from ${reference}`, (t) => {
    const tag = `table:"${reference}"`;
    t.is(
      updated(t, { [reference.split("#")[0]]: text, "README.md": consumer(tag) }).read("README.md"),
      consumer(tag, TABLE),
    );
  });
}

test("columns are picked and ordered, after a map's keys", (t) => {
  const tag = 'table:"action.yml#inputs":"default, about"';
  const data =
    "inputs:\n  token:\n    about: |\n      One | two\n      *three*\n    required: true\n  depth:\n    default: [1, 2]\n";
  t.is(
    updated(t, { "action.yml": data, "README.md": consumer(tag) }).read("README.md"),
    consumer(
      tag,
      "| name  | default | about                   |\n| ----- | ------- | ----------------------- |\n| token |         | One \\| two<br>\\*three\\* |\n| depth | 1, 2    |                         |",
    ),
  );
});

const ERRORS = {
  'table:"a.csv":"sise"': /no column "sise"[^]*Did you mean "size"/,
  'table:"a.yml#c"': /a\.yml has no key "c"/,
  'table:"a.yml#a.size"': /neither a list nor a map/,
  'table:"open.csv"': /open\.csv:2:.*a quote is never closed/,
  'table:"empty.csv"': /empty\.csv is empty/,
  'table:"README.txt"': /Name a CSV/,
};
for (const [tag, message] of Object.entries(ERRORS)) {
  test(`${tag} is an error`, (t) => {
    const files = {
      ...FORMS,
      "open.csv": 'a,b\n"1,2\n3,4\n',
      "empty.csv": "",
      "README.txt": "a",
      "README.md": consumer(tag),
    };
    const { code, stderr } = folder(t, files).run("update");
    t.is(code, 2);
    t.regex(stderr, message);
  });
}

test("CSV is a format of data too", (t) => {
  const files = {
    ...FORMS,
    ".docs-stagedrc.json": { data: { rows: "saved.csv" } },
    "a.t.md": provider("a", "{{ rows[1].size }}"),
    "README.md": consumer("a"),
  };
  t.is(updated(t, files).read("README.md"), consumer("a", "007"));
});

test("keep carries a cell back, though its row is no longer aligned", (t) => {
  const project = repository(t, { ...FORMS, "README.md": consumer('table:"a.csv"', TABLE) });
  t.is(project.edit("README.md", "| b ", "| bigger ").run("keep").code, 0);
  t.is(project.read("a.csv"), "name,size\na,1.10\nbigger,007\n");
  t.is(project.run("check").code, 0);
});

test("a project's own provider wins, and a bare tag stays an orphan", (t) => {
  const files = {
    "a.t.md": provider("doc:'x'", "{{ x }}"),
    "README.md": consumer('doc:"a"', "a") + consumer("table", "mine"),
  };
  const { code, stderr } = folder(t, files).run("check");
  t.is(code, 0);
  t.regex(stderr, /warning: no provider is named "table"/);
});

const TOKENS = [
  ...'ab1 _*`\\|[]()<>&~#$!-:."',
  "&amp;",
  "<b>",
  "日本",
  "😀",
  "é",
  "https://a.com/b_c",
  "snake_case",
];
test("cells read as they were typed, and Prettier leaves the table alone", async (t) => {
  const { alignedTable } = await importSource("formats/markdown/aligned-table");
  const textIn = (node) =>
    /^(?:text|link|tableCell)$/.test(node.type)
      ? (node.value ?? node.children.map(textIn).join(""))
      : "markup";
  await holdsFor(t, 400, textOf(TOKENS, 6), async (cell) => {
    const table = `${alignedTable([
      ["a", "b"],
      [cell, "c"],
    ])}\n`;
    const [{ children }] = unified().use(remarkParse).use(remarkGfm).parse(table).children;
    assert.equal(textIn(children[1].children[0]), cell.trim().replace(/ +/g, " "));
    assert.equal(await format(table, { parser: "markdown" }), table);
  });
});

const UNCLEAR = {
  "flag,meaning\n-a,all\n-b,red, green, or blue\n":
    /a\.csv:3:.*this row has 4 cells, and the first has 2/,
  "Artikel;Preis, netto\nKessel;12,50\n": /a\.csv:1:.*separated by "," or by ";"\n.*sep=;/,
  "name,size,name\na,1,b\n": /two columns are named "name"/,
  "Name\nSmith, Ann\nJones, Bo\n": /a\.csv:2:.*this row has 2 cells/,
};
for (const [text, message] of Object.entries(UNCLEAR)) {
  test(`no reading is guessed for ${JSON.stringify(text)}`, (t) => {
    const { code, stderr } = folder(t, { "a.csv": text, "a.md": consumer('table:"a.csv"') }).run(
      "update",
    );
    t.is(code, 2);
    t.regex(stderr, message);
  });
}

const CELLS = [
  ['table:"a.csv"', "Recipe\ncd docs; make\nnpm test\n", "Recipe/cd docs; make/npm test"],
  ['table:"a.csv"', 'name, colours\npot, "red, green"\nurn\n', "name|colours/pot|red, green/urn|"],
  ['table:"a.csv"', "name;price\npot;12,50\nurn;7,25\n", "name|price/pot|12,50/urn|7,25"],
  ['table:"a.csv"', "page\nhttps://a.org/~b/c.html\n", "page/https://a.org/~b/c.html"],
  ['table:"a.yml":"size.most"', "pot:\n  size: { most: 2 }\n", "name|size.most/pot|2"],
  [
    'table:"a.yml":"":"markdown"',
    'pot: "`a|b`\\n[c](d.md)"\n',
    "name|value/pot|`a\\|b`<br>[c](d.md)",
  ],
];
for (const [tag, text, cells] of CELLS) {
  test(`the cells of ${JSON.stringify(text)}`, (t) => {
    const page = updated(t, { [/a\.\w+/.exec(tag)[0]]: text, "a.md": consumer(tag) }).read("a.md");
    const rows = page.match(/^\| (?!--).*/gm).map((row) =>
      row
        .slice(1, -1)
        .replace(/ +\| +/g, "|")
        .trim(),
    );
    t.is(rows.join("/"), cells);
  });
}

test("keep puts a cell in quotes to give it a comma", (t) => {
  const project = repository(t, { ...FORMS, "README.md": consumer('table:"a.csv"', TABLE) });
  t.is(project.edit("README.md", "| b ", '| b, or "c" ').run("keep").code, 0);
  t.is(project.read("a.csv"), 'name,size\na,1.10\n"b, or ""c""",007\n');
});
