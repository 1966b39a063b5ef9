import test from "ava";
import { consumer } from "../support/native.js";
import { folder, repository, updated } from "../support/project.js";

const lines = (...all) => all.join("\n");
const SOURCES = {
  "a.tsx": lines(
    ...[
      "/** The kettle's module. */",
      "",
      "/**",
      " * Boils {@link Water}.",
      " * @param {number} [heat=100] - In degrees,",
      " *   at sea level.",
    ],
    ...[
      " * @returns Whether it is done.",
      " * @internal",
      " * @example",
      " * if (a) {",
      " *   boil();",
      " * }",
      " */",
    ],
    ...[
      "export function boil(heat: number): boolean;",
      "export function boil(heat: any) {",
      "  return <b>{'}'}</b>;",
      "}",
    ],
    ...[
      "export class Kettle {",
      "  /** Pours. */",
      "  @logged",
      "  pour() {",
      "    go();",
      "  }",
      "  #lid = 1;",
      "}",
      "// #region Kettle",
      "marked();",
      "// #endregion",
      "",
    ],
  ),
  "a.py": lines(
    ...[
      '"""Kettles."""',
      "class Kettle:",
      "    @cached",
      "    def boil(self):",
      '        """Boil it.',
      "",
      "        Args:",
      "            heat (int): In degrees.",
    ],
    ...[
      "",
      "        >>> boil()",
      "        1",
      '        """',
      "        return 1",
      "",
      "    # The rest.",
      "LIMIT: int = 3",
      "",
    ],
  ),
  "a.rs": lines(
    ...[
      "//! Uses [`Kettle`].",
      "//!",
      "//! ```no_run",
      "//! # fn main() {",
      "//! boil();",
      "//! # }",
      "//! ```",
      "",
    ],
    ...[
      "#[derive(Debug)]",
      "/// A kettle.",
      "pub struct Kettle;",
      "impl<T> Heat for Kettle<T> {",
      "    /// Boils.",
      "    #[inline]",
      "    fn boil() {}",
      "}",
      "",
    ],
  ),
  "a.go": lines(
    ...[
      "// Package a boils.",
      "package a",
      "",
      "// Boil boils:",
      "//",
      "//\tk.Boil()",
      "//",
      "//go:noinline",
      "func (k *Kettle[T]) Boil() {",
      "\tgo()",
      "}",
    ],
    ...["const (", "\t// Low is low.", "\tLow = 1", "\tHigh = 2", ")", ""],
  ),
  "A.java": lines(
    ...[
      "class A {",
      "  /**",
      "   * Boils {@code n} cups.",
      "   * <p>Slowly.",
      "   * @param n how many",
      "   */",
      "  @Override",
      "  void boil(int n) {}",
      "",
      "  void boil() {}",
      "}",
      "",
    ],
  ),
};
const fence = (language, ...code) => lines(`\`\`\`${language}`, ...code, "```");

const EXPECTED = {
  'code:"a.tsx#boil"': fence(
    "tsx",
    "export function boil(heat: number): boolean;",
    "export function boil(heat: any) {",
    "  return <b>{'}'}</b>;",
    "}",
  ),
  'code:"a.tsx#Kettle.pour"': fence("tsx", "@logged", "pour() {", "  go();", "}"),
  'code:"a.tsx#Kettle.#lid"': fence("tsx", "#lid = 1;"),
  'code:"a.tsx#Kettle"': fence("tsx", "marked();"),
  'doc:"a.tsx"': "The kettle's module.",
  'doc:"a.tsx#boil"': lines(
    ...[
      "Boils `Water`.",
      "",
      "**Parameters**",
      "",
      "- `heat` (`number`, default `100`): In degrees,",
      "  at sea level.",
      "",
    ],
    ...[
      "**Returns** Whether it is done.",
      "",
      "**Example**",
      "",
      fence("tsx", "if (a) {", "  boil();", "}"),
    ],
  ),
  'code:"a.py#LIMIT"': fence("py", "LIMIT: int = 3"),
  'doc:"a.py"': "Kettles.",
  'doc:"a.py#Kettle.boil"': lines(
    "Boil it.",
    "",
    "**Args**",
    "",
    "- `heat` (int): In degrees.",
    "",
    fence("pycon", ">>> boil()", "1"),
  ),
  'code:"a.rs#Kettle"': fence("rs", "#[derive(Debug)]", "pub struct Kettle;"),
  'code:"a.rs#Kettle::boil"': fence("rs", "#[inline]", "fn boil() {}"),
  'doc:"a.rs#Kettle"': "A kettle.",
  'doc:"a.rs"': lines("Uses `Kettle`.", "", fence("rust", "boil();")),
  'code:"a.go#Kettle.Boil"': fence("go", "func (k *Kettle[T]) Boil() {", "\tgo()", "}"),
  'doc:"a.go#Kettle.Boil"': lines("Boil boils:", "", fence("", "k.Boil()")),
  'doc:"a.go#Low"': "Low is low.",
  'doc:"a.go"': "Package a boils.",
  'code:"A.java#A.boil"': fence("java", "@Override", "void boil(int n) {}", "", "void boil() {}"),
  'doc:"A.java#A.boil"': lines(
    "Boils `n` cups.",
    "",
    "Slowly.",
    "",
    "**Parameters**",
    "",
    "- `n`: how many",
  ),
};
for (const [tag, text] of Object.entries(EXPECTED)) {
  test(tag, (t) => {
    t.is(
      updated(t, { ...SOURCES, "README.md": consumer(tag) }).read("README.md"),
      consumer(tag, text),
    );
  });
}

const ERRORS = {
  'code:"a.tsx#Kettle.poor"': /Did you mean "Kettle\.pour"/,
  'code:"a.py#boil"': /Did you mean "Kettle\.boil"/,
  'code:"a.c#main"': /Put `#region main`/,
  'doc:"a.c"': /only in JavaScript[^]*#region/,
  'doc:"a.go#High"': /"High" in a\.go has no doc comment/,
  'code:"broken.ts#a"': /syntax at broken\.ts:2 cannot be read/,
  'code:"broken.rs#a"': /syntax at broken\.rs:\d cannot be read/,
};
for (const [tag, message] of Object.entries(ERRORS)) {
  test(`${tag} is an error`, (t) => {
    const broken = {
      "broken.ts": "function a() {\n  ) }\n",
      "broken.rs": "fn a() {\n    if b {\n}\n\nfn c() {\n}\n",
    };
    const { code, stderr } = folder(t, {
      ...SOURCES,
      ...broken,
      "a.c": "int main() {}\n",
      "README.md": consumer(tag),
    }).run("update");
    t.is(code, 2);
    t.regex(stderr, message);
  });
}

test("a tag follows a renamed declaration, and keep edits code and doc comments", (t) => {
  const project = repository(t, {
    ...SOURCES,
    "README.md":
      consumer('code:"a.tsx#Kettle.pour"') +
      consumer('doc:"a.tsx#Kettle.pour"') +
      consumer('doc:"a.rs"'),
  });
  project.run("update");
  t.is(project.save().edit("a.tsx", "pour()", "serve()").commit("--all").code, 0);
  t.is(project.committed("README.md").match(/#Kettle\.serve/g).length, 2);

  project
    .edit("README.md", "  go();", "  go();\n  stop();")
    .edit("README.md", "boil();", "boil();\nwait();");
  const { code, output } = project.run("keep");
  t.is(code, 0, output);
  t.regex(project.read("a.tsx"), /\n {4}go\(\);\n {4}stop\(\);\n/);
  t.regex(project.read("a.rs"), /\n\/\/! boil\(\);\n(?:.*\n)?\/\/! wait\(\);\n/);
});
