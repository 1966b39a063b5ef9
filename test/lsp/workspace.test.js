// Which files the server sees, and when it looks at them again.
import fs from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import test from "ava";
import { applied, connect, connectTo, EVERYTHING } from "../support/editor.js";
import { BASIC, consumer, readme, template } from "../support/native.js";
import { repository } from "../support/project.js";

const LIKE_VS_CODE = { capabilities: EVERYTHING, options: { trusted: true, sendsEveryFile: true } };
const codesOf = (diagnostics) => diagnostics.map(({ code }) => code);

test.serial("the editor is asked to watch the whole repository, and is heeded", async (t) => {
  const files = { "docs.t.md": template("old"), "site/a.md": readme("old") };
  const client = await connect(t, files, { ...LIKE_VS_CODE, folder: "site" });
  const [{ method, registerOptions }] = (await client.next("client/registerCapability"))
    .registrations;
  t.is(method, "workspace/didChangeWatchedFiles");
  t.deepEqual(registerOptions.watchers, [
    { globPattern: { baseUri: client.uri(""), pattern: "**/*" } },
  ]);

  t.deepEqual(await client.open("site/a.md"), []);
  client.project.write({ "docs.t.md": template("new") });
  client.reportChanged("docs.t.md");
  t.deepEqual(codesOf(await client.diagnosticsOf("site/a.md")), ["stale"]);
});

test.serial("being open makes no file tracked, and none less ignored", async (t) => {
  const project = repository(t, {
    ".gitignore": ".env\n",
    "src/a.js": "",
    "a.md": consumer('tree:"src"'),
  });
  t.is(project.run("update").code, 0);
  project.write({ ".env": "SECRET=1\n", "src/draft.js": "", "b.md": consumer('code:".env"') });
  const client = await connectTo(t, project, LIKE_VS_CODE);
  await client.open(".env");
  await client.open("src/draft.js", "unsaved");
  t.deepEqual(await client.open("a.md"), []);
  t.like(await client.open("b.md"), [{ code: "missing-file" }]);
});

test.serial("a source that is open through a link is edited there", async (t) => {
  const client = await connect(t, BASIC, LIKE_VS_CODE);
  fs.symlinkSync("docs.t.md", client.project.path("alias.md"));
  await client.open("alias.md", `Draft.\n\n${template("old")}`);
  const [edit] = await client.open("README.md", readme("typed"));
  const [keep] = await client.fixesFor("README.md", edit);
  t.is(
    applied(`Draft.\n\n${template("old")}`, client.editsOf(keep.edit, "alias.md")),
    `Draft.\n\n${template("typed")}`,
  );
});

test.serial(
  "a repository inside the folder is its own, and one outside is left alone",
  async (t) => {
    const client = await connect(t, BASIC, LIKE_VS_CODE);
    for (const name of ["inner", "../outer"]) {
      client.project.git("init", "--quiet", name);
      client.project.at(name).save({ ...BASIC, "docs.t.md": template("new") });
    }
    t.deepEqual(codesOf(await client.open("inner/README.md")), ["stale"]);
    t.deepEqual(await client.open("../outer/README.md"), []);
  },
);

const withCommand = (command) => ({
  ".docs-stagedrc.json": { data: { d: { command } } },
  ".gitignore": "build.log\n",
  "word.txt": "old",
  "docs.t.md": template("{{ d }}"),
  "README.md": readme("old"),
});

test.serial(
  "a command runs again when a file of the project changes, and not before",
  async (t) => {
    const client = await connect(t, withCommand("echo >> ../runs; cat word.txt"), LIKE_VS_CODE);
    t.deepEqual(await client.open("README.md"), []);
    t.deepEqual(await client.type("README.md", readme("old", "More.")), []);
    client.project.write({ "build.log": "" });
    client.reportChanged("build.log");
    await client.diagnosticsOf("README.md");
    t.is(client.project.read("../runs"), "\n");

    client.project.write({ "word.txt": "new" });
    client.reportChanged("word.txt");
    t.deepEqual(codesOf(await client.diagnosticsOf("README.md")), ["stale"]);
  },
);

test.serial("a command that writes a file does not set itself off for ever", async (t) => {
  const client = await connect(t, withCommand("echo old | tee word.txt"), LIKE_VS_CODE);
  await client.open("README.md");
  let passes = 0;
  for (let isHeeded = true; isHeeded && passes < 10; passes++) {
    client.reportChanged("word.txt");
    isHeeded = await Promise.race([client.diagnosticsOf("README.md"), pause(1000)]);
  }
  t.true(passes < 10);
});
