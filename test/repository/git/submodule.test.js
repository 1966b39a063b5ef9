import test from "ava";
import { assertLanded, BASIC, readme, template } from "../../support/native.js";
import { repository } from "../../support/project.js";

function withSubmodule(t) {
  const outer = repository(t, BASIC);
  outer.git(
    "-c",
    "protocol.file.allow=always",
    "submodule",
    "--quiet",
    "add",
    repository(t, BASIC).root,
    "sub.md",
  );
  return { outer, inner: outer.at("sub.md").hook() };
}

test("a submodule as an entry is not looked into", (t) => {
  const { outer, inner } = withSubmodule(t);
  assertLanded(t, outer, outer.stage({ "docs.t.md": template("new") }).commit());
  t.is(inner.read("README.md"), readme("old"));
  t.is(outer.run("check").stderr, "Checked 1 block: all in sync.\n");
});

test("a commit inside a submodule", (t) => {
  const { outer, inner } = withSubmodule(t);
  assertLanded(t, inner, inner.stage({ "docs.t.md": template("new") }).commit());
  t.is(outer.read("README.md"), readme("old"));
});
