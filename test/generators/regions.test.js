import test from "ava";
import { consumer } from "../support/native.js";
import { folder, repository, updated } from "../support/project.js";

const page = (name, code) => consumer(`code:"a.txt#${name}"`, code && `\`\`\`txt\n${code}\n\`\`\``);
const assertGives = (t, lines, name, code) =>
  t.is(
    updated(t, { "a.txt": lines.join("\n"), "a.md": page(name) }).read("a.md"),
    page(name, code),
  );

for (const [start, end, name = "demo"] of [
  ["# region demo", "# endregion"],
  ["//region demo", "//endregion"],
  ["// region demo", "// endregion demo"],
  ["#pragma region demo", "#pragma endregion"],
  ["{/* #region demo */}", "{/* #endregion */}"],
  ["<!-- #region two words -->", "<!-- #endregion -->", "two words"],
  ['#Region "Public methods"', "#End Region", "Public methods"],
  ['// <editor-fold desc="demo">', "// </editor-fold>"],
  ["#region I/O in C#", "#endregion // of it", "I/O in C#"],
  ["#region demo of it", "#endregion"],
]) {
  test(`${start} marks the region "${name}"`, (t) =>
    assertGives(t, ["a", start, "b", end, "c"], name, "b"));
}

const OVERLAPPING = [
  "#region one",
  "a",
  "#region two",
  "b",
  "#endregion one",
  "c",
  "#endregion two",
];

test("regions may overlap", (t) => {
  assertGives(t, OVERLAPPING, "one", "a\nb");
  assertGives(t, OVERLAPPING, "two", "b\nc");
});

test("a comment that only starts with the word is no marker", (t) => {
  const lines = ["# region demo", "# region of the bucket", "a", "# endregion"];
  assertGives(t, lines, "demo", "# region of the bucket\na");
});

test("a snippet with inner markers stays in sync until its text changes", (t) => {
  const inner = (code) => `#region inner\n${code}\n#endregion`;
  const source = (code) => `#region demo\n${inner(code)}\n#endregion\n`;
  const project = repository(t, { "a.txt": source("a"), "a.md": page("demo", inner("a")) });
  t.is(project.run("check").code, 0);
  project.stage({ "a.txt": source("b") }).commit();
  t.is(project.committed("a.md"), page("demo", "b"));
});

test("a first word keeps its region while the body shows that one", (t) => {
  const source = (code) =>
    `#region Public fields\n${code}\n#endregion\n#region Public\nother\n#endregion\n`;
  const project = repository(t, { "a.txt": source("heat"), "a.md": page("Public", "heat") });
  project.stage({ "a.txt": source("size"), "b.md": page("Public") }).commit();
  t.is(project.committed("a.md"), page("Public", "size"));
  t.is(project.committed("b.md"), page("Public", "other"));
});

test("a wrong name gets the nearest right one", (t) => {
  const project = folder(t, {
    "a.txt": "#region Public fields\n#endregion",
    "a.md": page("Public field"),
  });
  t.regex(project.run("check").stderr, /Did you mean "Public fields"/);
});
