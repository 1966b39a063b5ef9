import test from "ava";
import { block, manifest } from "../../support/mdat.js";
import { updated } from "../../support/project.js";

test("the installed version decides, and text for the range's version stays in sync", (t) => {
  const files = {
    "package.json": manifest({}, "^1.3.0"),
    "a.js": "a();\n\n\n",
    "readme.md": block('code { file: "a.js" }', ""),
  };
  const installed = { "node_modules/mdat/package.json": { version: "1.4.2" } };
  const byRange = updated(t, files);
  t.not(updated(t, { ...files, ...installed }).read("readme.md"), byRange.read("readme.md"));
  t.is(byRange.write(installed).run("check").code, 0);
});
