import { spawnSync } from "node:child_process";
import path from "node:path";
import test from "ava";
import { docCommentsIn, lostWord } from "../support/doc-comments.js";
import { consumer } from "../support/native.js";
import { CHECKOUT, folder, repository, updated } from "../support/project.js";

const outputOf = (program, ...args) =>
  spawnSync(program, args, { encoding: "utf8" }).stdout?.trim();
const below = (root, ...names) => (root ? names.map((name) => path.join(root, name)) : []);

/** Real comments: of npm packages, of the standard libraries that are installed, and below DOC_FOLDERS. */
const FOLDERS = [
  ...below(path.join(CHECKOUT, "node_modules"), "@types/node", "eslint/lib"),
  ...below(
    outputOf("python3", "-c", "import os; print(os.path.dirname(os.__file__))"),
    "asyncio",
    "email",
    "logging",
  ),
  ...below(outputOf("go", "env", "GOROOT"), "src/net/http", "src/encoding"),
  ...(process.env.DOC_FOLDERS?.split(path.delimiter) ?? []),
];
for (const root of FOLDERS) {
  test.serial(`no word of a comment is lost: ${root}`, async (t) => {
    const results = [];
    for await (const { file, extension, comment, markdown } of docCommentsIn(root))
      results.push({ file, lost: lostWord(comment, markdown, extension) });
    t.true(results.length > 100);
    t.deepEqual(
      results.filter(({ lost }) => lost),
      [],
    );
  });
}

const starred = (text) => `/**\n${text.replace(/^/gm, " * ")}\n */\n`;
const WRAPS = {
  ts: (text) => `${starred(text)}function a() {}\n`,
  java: (text) => `${starred(text)}class a { static final int MOST = 3; }\n`,
  py: (text) => `def a():\n    """${text.replace(/\n(?=.)/g, "\n    ")}\n    """\n`,
  go: (text) => `package p\n\n${text.replace(/^/gm, "// ")}\nfunc a() {}\n`,
  rs: (text) => `${text.replace(/^(?!#\[)/gm, "/// ")}\nfn a() {}\n`,
};
const fence = (language, code) => `\`\`\`${language}\n${code}\n\`\`\``;

/** By language: what a comment says, and its Markdown. */
const CONVERSIONS = {
  ts: [
    [
      "@example\n@sealed\nclass A {}\n@internal",
      `**Example**\n\n${fence("ts", "@sealed\nclass A {}")}`,
    ],
    [
      "[A]{@link https://a.org}, {@link https://b.org|B}, {@link C}.",
      "[A](https://a.org), [B](https://b.org), `C`.",
    ],
    [
      "@returns Tea.\n@param n Cups.\n@note Hot.",
      "**Returns** Tea.\n\n**Parameters**\n\n- `n`: Cups.\n\n**Note** Hot.",
    ],
    [
      "@param n As in:\n  ```\n  if (n)\n    go();\n  ```",
      "**Parameters**\n\n- `n`: As in:\n  ```\n  if (n)\n    go();\n  ```",
    ],
    ["Needs\n@types/node installed.\n@category Tea", "Needs\n@types/node installed."],
  ],
  java: [
    ["Up to {@value #MOST}.\n@see #boil(int)", "Up to `3`.\n\n**See** `boil(int)`"],
    ["<pre>\n@Test\nList&lt;T&gt; a;\n</pre>", fence("java", "@Test\nList<T> a;")],
    [
      "Steps:\n<ol>\n  <li>{@code fill}\n  <li>boil\n</ol>\n    Done.",
      "Steps:\n\n1. `fill`\n1. boil\n\nDone.",
    ],
  ],
  py: [
    [
      "Boil.\n\nParameters\n----------\nn : int\n    Cups.\n\nNotes\n-----\nHot.",
      "Boil.\n\n**Parameters**\n\n- `n` (int): Cups.\n\n**Notes**\n\nHot.",
    ],
    [
      "Boil.\n\n:param n: Cups.\n:type n: int\n:returns: Tea.\n:rtype: str",
      "Boil.\n\n- `n` (int): Cups.\n- returns (str): Tea.",
    ],
    [
      "After\n:meth:`~a.fill`, see `it <https://a.org>`_ and __init__.",
      "After\n`fill`, see [it](https://a.org) and \\_\\_init\\_\\_.",
    ],
    [
      "Boil.\n\nExample:\n    Make some tea:\n\n    # one pot\n    boil(1)",
      `Boil.\n\n**Example**\n\nMake some tea:\n\n${fence("", "# one pot\nboil(1)")}`,
    ],
    [
      "Boil so::\n\n    boil()\n\n.. versionadded:: 2.0\n\n.. odd:: one",
      `Boil so:\n\n${fence("", "boil()")}\n\n**Added in version 2.0**\n\n${fence("rst", ".. odd:: one")}`,
    ],
  ],
  go: [
    [
      "See [io.Reader], <b> and [the RFC].\n\n[the RFC]: https://a.org",
      "See `io.Reader`, \\<b> and [the RFC].\n\n[the RFC]: https://a.org",
    ],
  ],
  rs: [
    ['One.\n#[doc = "Two \\"2\\"."]', 'One.\nTwo "2".'],
    ["[Ab], [b](Self::b), [`c`][C] and [d].\n\n[d]: struct.D.html", "Ab, b, `c` and d."],
  ],
};
for (const [extension, pairs] of Object.entries(CONVERSIONS)) {
  for (const [comment, markdown] of pairs) {
    test(`${extension}: ${JSON.stringify(comment)}`, (t) => {
      const tag = `doc:"a.${extension}#a"`;
      const project = updated(t, {
        [`a.${extension}`]: WRAPS[extension](comment),
        "README.md": consumer(tag),
      });
      t.is(project.read("README.md"), consumer(tag, markdown));
    });
  }
}

test("a stored body with its parameters first stays in sync", (t) => {
  const page = consumer('doc:"a.ts#a"', "**Parameters**\n\n- `n`: Cups.\n\n**Returns** Tea.");
  t.is(
    folder(t, { "a.ts": WRAPS.ts("@returns Tea.\n@param n Cups."), "README.md": page }).run("check")
      .code,
    0,
  );
});

test("the file that a Rust doc attribute includes is an input", (t) => {
  const project = repository(t, {
    "src/lib.rs": '#![doc = include_str!("../about.md")]\n',
    "about.md": "Old.\n",
    "README.md": consumer('doc:"src/lib.rs"', "Old."),
  });
  t.is(project.stage({ "about.md": "See [it](it.md).\n" }).commit().code, 0);
  t.is(project.committed("README.md"), consumer('doc:"src/lib.rs"', "See [it](it.md)."));
});

test("a name in several impl blocks is an error that lists the names which tell them apart", (t) => {
  const impl = (trait, type) =>
    `impl ${trait} for Kettle {\n    type Item = ${type}; // ${trait}\n}\n`;
  const files = { "a.rs": `struct Kettle;\n${impl("Heat", "u8")}${impl("From<Pot>", "u16")}` };
  const { code, stderr } = folder(t, { ...files, "a.md": consumer('code:"a.rs#Kettle.Item"') }).run(
    "update",
  );
  t.is(code, 2);
  t.regex(stderr, /Kettle\.Heat\.Item \(line 2\), Kettle\.From<Pot>\.Item \(line 5\)/);
  const tag = 'code:"a.rs#Kettle.From<Pot>.Item"';
  t.is(
    updated(t, { ...files, "a.md": consumer(tag) }).read("a.md"),
    consumer(tag, fence("rs", "type Item = u16; // From<Pot>")),
  );
});

test("Python is read whatever its statements are", (t) => {
  const last = "def b[T](x):\n    return x  # as it is";
  const source = `def a():\n    with c() as (d, e):\n        print(f"{d["k"]}", '''\ndef b(): no\n''')\n\n${last}\n# After.\n`;
  const tag = 'code:"a.py#b"';
  t.is(
    updated(t, { "a.py": source, "a.md": consumer(tag) }).read("a.md"),
    consumer(tag, fence("py", last)),
  );
});
