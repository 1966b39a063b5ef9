// Text that is typed into a block.
import test from "ava";
import { ALL_ON, DIALECTS } from "../support/dialects.js";
import { applied, connect, connectTo, EVERYTHING, textIn } from "../support/editor.js";
import { assertLanded, BASIC, consumer, provider, readme, template } from "../support/native.js";
import { folder, repository } from "../support/project.js";

const codesOf = (diagnostics) => diagnostics.map(({ code }) => code);
const snippet = (line) => consumer('code:"pot.js#L2"', `\`\`\`js\n${line}\n\`\`\``);
const CODE = { "pot.js": "fill();\nboil(1);\npour();\n", "README.md": snippet("boil(1);") };

test.serial("an edit is marked where it stands, and has Keep before Discard", async (t) => {
  const lines = (first, last) => `${first}\ntwo\nthree\nfour\n${last}`;
  const [before, after] = [lines("one", "five"), lines("one more", "five\nsix")];
  const files = { "docs.t.md": template(before), "README.md": readme(before) };
  const client = await connect(t, files, { capabilities: EVERYTHING });
  const found = await client.open("README.md", readme(after));
  t.deepEqual(codesOf(found), ["hand-edit", "hand-edit"]);
  t.deepEqual(
    found.map(({ range }) => textIn(readme(after), range)),
    ["more", "six"],
  );
  t.regex(found[0].message, /docs\.t\.md:1/);

  const [keep, discard, ...others] = await client.fixesFor("README.md", found[0]);
  t.deepEqual([keep.title, discard.title], ["Keep this edit in docs.t.md", "Discard this edit"]);
  t.deepEqual([keep.isPreferred, discard.isPreferred, others], [undefined, undefined, []]);
  t.is(applied(template(before), client.editsOf(keep.edit, "docs.t.md")), template(after));
  t.is(applied(readme(after), client.editsOf(discard.edit, "README.md")), readme(before));
});

for (const [dialect, { block }] of Object.entries(DIALECTS)) {
  test.serial(`${dialect}: typed text is an edit, and can be kept`, async (t) => {
    const files = { ...ALL_ON, "part.txt": "old", "a.md": block("old") };
    const client = await connect(t, files, { options: { sendsEveryFile: true } });
    const [edit] = await client.open("a.md", block("typed"));
    t.is(edit.code, "hand-edit");
    const [keep] = await client.fixesFor("a.md", edit);
    t.is(applied("old", client.editsOf(keep.edit, "part.txt")), "typed");
  });
}

test.serial("the hook takes a block that the editor refreshed for no hand edit", async (t) => {
  const project = repository(t, BASIC).write({ "docs.t.md": template("draft") });
  const client = await connectTo(t, project);
  const [stale] = await client.open("README.md", readme("old"));
  const [{ edit }] = await client.fixesFor("README.md", stale);
  const refreshed = applied(readme("old"), client.editsOf(edit, "README.md"));
  t.is(refreshed, readme("draft"));
  project.stage({ "README.md": refreshed, "docs.t.md": template("new") });
  assertLanded(t, project, project.commit());
});

test.serial("Keep finds its line in a source with unsaved edits", async (t) => {
  const client = await connect(t, CODE, { capabilities: EVERYTHING });
  await client.open("pot.js", `// draft\n${CODE["pot.js"]}`);
  const found = await client.open("README.md", snippet("boil(2);"));
  const [{ edit, command }] = await client.fixesFor("README.md", found.at(-1));
  t.is(command, undefined);
  t.is(
    applied(`// draft\n${CODE["pot.js"]}`, client.editsOf(edit, "pot.js")),
    "// draft\nfill();\nboil(2);\npour();\n",
  );
  t.deepEqual(
    new Set(edit.documentChanges.map(({ textDocument }) => textDocument.version)),
    new Set([1]),
  );
});

test.serial("Keep sends no edit for a kind of file that the editor keeps to itself", async (t) => {
  const client = await connect(t, { ...CODE, "b.md": snippet("boil(1);") });
  const [found] = await client.open("README.md", snippet("boil(2);"));
  const [{ edit, command }] = await client.fixesFor("README.md", found);
  t.deepEqual(Object.keys(edit.changes), [client.uri("b.md")]);
  t.is(client.project.status(), "");

  await client.run(command);
  t.is(client.project.read("pot.js"), "fill();\nboil(2);\npour();\n");
  t.regex(client.heard("window/showMessage")[0].message, /pot\.js on disk/);
  t.deepEqual(await client.diagnosticsOf("README.md"), []);
  await t.throwsAsync(client.run(command), { message: /out of date/ });
});

test.serial("Keep leaves a source that was saved after the fix was offered", async (t) => {
  const client = await connect(t, CODE);
  const [found] = await client.open("README.md", snippet("boil(2);"));
  const [{ command }] = await client.fixesFor("README.md", found);
  client.project.write({ "pot.js": "saved();\n" });
  await t.throwsAsync(client.run(command), { message: /pot\.js changed/ });
  t.is(client.project.read("pot.js"), "saved();\n");
});

test.serial("a rename leaves such a file to the hook, and says so", async (t) => {
  const comment = "/// <!-- {=install|trim} -->old<!-- {/install} -->\nfn a() {}\n";
  const client = await connect(t, { ...BASIC, "lib.rs": comment });
  await client.open("docs.t.md");
  const { changes } = await client.ask("rename", "docs.t.md", 0, 8, { newName: "setUp" });
  t.deepEqual(Object.keys(changes), ["docs.t.md", "README.md"].map(client.uri));
  t.regex(client.heard("window/showMessage")[0].message, /stays in lib\.rs/);

  for (const name of ["docs.t.md", "README.md"])
    client.project.stage({ [name]: applied(BASIC[name], changes[client.uri(name)]) });
  t.is(client.project.commit().code, 0);
  t.is(client.project.committed("lib.rs"), comment.replaceAll("install", "setUp"));
});

test.serial(
  "a body that only the editor has seen is no edit, and an edit of it is kept",
  async (t) => {
    const client = await connect(t, BASIC);
    await client.open("docs.t.md", template("second"));
    t.deepEqual(codesOf(await client.open("README.md")), ["stale"]);
    t.deepEqual(await client.type("README.md", readme("second")), []);

    const [edit] = await client.type("README.md", readme("secondly"));
    const [keep] = await client.fixesFor("README.md", edit);
    t.is(applied(template("second"), client.editsOf(keep.edit, "docs.t.md")), template("secondly"));

    await client.type("README.md", readme("second"));
    await client.type("docs.t.md", template("third"));
    t.deepEqual(codesOf(await client.diagnosticsOf("README.md")), ["stale"]);
  },
);

test.serial("an edit stays one while its block is broken", async (t) => {
  const client = await connect(t, BASIC);
  await client.open("README.md", readme("typed").replace("install}", "install|nope}"));
  t.deepEqual(codesOf(await client.type("README.md", readme("typed"))), ["hand-edit"]);
});

test.serial("an edit that cannot be kept says why, where the client can show that", async (t) => {
  const files = {
    ".docs-stagedrc.json": { data: { v: "v.json" } },
    "v.json": { word: "tea" },
    "docs.t.md": provider("drink", "{{ v.word }}"),
    "a.md": consumer("drink", "tea"),
  };
  for (const capabilities of [EVERYTHING, {}]) {
    const client = await connect(t, files, { capabilities });
    const [edit] = await client.open("a.md", consumer("drink", "milk"));
    const fixes = await client.fixesFor("a.md", edit);
    t.is(fixes.at(-1).title, "Discard this edit");
    if (capabilities === EVERYTHING) t.regex(fixes[0].disabled.reason, /template's value/);
    else t.is(fixes.length, 1);
  }
});

test.serial("outside git, text that is typed while the file is open is an edit", async (t) => {
  const client = await connectTo(t, folder(t, BASIC));
  t.deepEqual(await client.open("README.md"), []);
  t.deepEqual(codesOf(await client.type("README.md", readme("typed"))), ["hand-edit"]);
});
