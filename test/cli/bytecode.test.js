import fs from "node:fs";
import path from "node:path";
import test from "ava";
import { CHECKOUT, folder } from "../support/project.js";

test("stored bytecode is not run for a chunk that was edited to the same length", (t) => {
  const copy = folder(t);
  fs.cpSync(path.join(CHECKOUT, "dist", "cli"), copy.path("cli"), { recursive: true });
  fs.symlinkSync(path.join(CHECKOUT, "node_modules"), copy.path("node_modules"));
  const run = () => folder(t).exec(process.execPath, [copy.path("cli/main.cjs"), "check"]).stderr;
  t.true(copy.exists(`cli/work-tree.cjs.${process.version}-${process.arch}`));
  t.regex(run(), /no blocks were found/);
  copy.edit("cli/work-tree.cjs", "no blocks were found", "no blocks were FOUND");
  t.regex(run(), /no blocks were FOUND/);
});
