import fs from "node:fs";
import test from "ava";
import { folder } from "../../support/project.js";

const PACKAGE = {
  "package.json": {
    name: "kettle",
    description: "Boils water.",
    author: "The kettle team",
    license: "MIT",
    repository: "example/kettle",
  },
  LICENSE: "MIT License\n",
};

for (const name of ["full", "standard-basic", "standard-full"]) {
  for (const flags of [[], ["--explicit"]]) {
    test(`${name} ${flags} is filled at once`, (t) => {
      const project = folder(t, PACKAGE);
      t.is(project.run("init", "--readme", name, ...flags).code, 0);
      const text = project.read("README.md");
      t.regex(text, /^# kettle\n[^]*\*\*Boils water\.\*\*[^]*## License/m);
      t.is(text.includes("<!-- header -->"), flags.length === 0);
      t.regex(project.run("check").stderr, /all in sync|none is stale/);
    });
  }
}

test("an existing readme is replaced only with --force", (t) => {
  const project = folder(t, { ...PACKAGE, "readme.md": "Mine.\n" });
  t.regex(project.run("init", "--readme", "full").stderr, /readme\.md is already there/);
  t.is(project.run("init", "--readme", "full", "--force", "--dry-run").code, 0);
  t.is(project.read("readme.md"), "Mine.\n");
  t.is(project.run("init", "--readme", "full", "--force").code, 0);
  t.regex(project.read("readme.md"), /# kettle/);
});

test("nothing is written if it cannot be filled", (t) => {
  const project = folder(t, { "package.json": { name: "kettle" } });
  t.is(project.run("init", "--readme", "full", "--explicit").code, 2);
  t.deepEqual(fs.readdirSync(project.root), ["package.json"]);
});

test("the template is asked for at a terminal, and nowhere else", (t) => {
  const project = folder(t, PACKAGE);
  t.regex(project.run("init", "--readme").stderr, /needs a template/);
  t.regex(project.run("init", "--readme", "ful").stderr, /Did you mean "full"/);
  t.regex(
    project.runInTerminal(["init", "--readme"], "2\n").stdout,
    /Which readme\?[^]*standard-basic/,
  );
  t.notRegex(project.read("README.md"), /Security/);
});
