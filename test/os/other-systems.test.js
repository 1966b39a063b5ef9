// The logic for Windows and macOS, as far as it can be run elsewhere.
import path from "node:path";
import test from "ava";
import { folder } from "../support/project.js";
import { importSource } from "../support/source.js";

const { isOutside } = await importSource("text/paths");
const { asStored } = await importSource("os/file-names");
const { withVariables } = await importSource("session/formatters/commands");

test("a path on another drive or share is outside the root", (t) => {
  const outside = (file) => isOutside(path.win32.relative("C:\\repo", file).replaceAll("\\", "/"));
  for (const file of ["D:\\repo\\a.md", "\\\\server\\share\\a.md", "C:\\other"])
    t.true(outside(file));
  for (const file of ["c:\\REPO\\a.md", "C:\\repo\\..a"]) t.false(outside(file));
});

test("a path in another case or Unicode form is spelled as git lists it", (t) => {
  const { root } = folder(t, { "Docs/caf\u00e9.md": "", "Docs/the\u0301.md": "" });
  t.is(asStored(root, "docs/CAFE\u0301.md", "win32"), "Docs/caf\u00e9.md");
  t.is(asStored(root, "docs/the\u0301.md", "darwin"), "Docs/th\u00e9.md");
  t.is(asStored(root, "docs/new/a.md", "win32"), "Docs/new/a.md");
});

test("cmd.exe gets a path in its own kind of variable", (t) => {
  const value = '"%DOCS_STAGED_FILE_PATH%"';
  t.is(withVariables(`fmt {{ filePath }} "{{filePath}}"`, "win32"), `fmt ${value} ${value}`);
});
