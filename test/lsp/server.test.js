import test from "ava";
import { ALL_ON, DIALECTS, TOC_DIALECTS } from "../support/dialects.js";
import { applied, connect } from "../support/editor.js";
import { BASIC, consumer, provider, readme, template } from "../support/native.js";

test.serial("diagnostics follow unsaved text, in the file and in its provider", async (t) => {
  const client = await connect(t, BASIC);
  t.deepEqual(await client.open("README.md"), []);
  const text = `${readme("typed")}${consumer("instal")}${consumer("install|nope")}<!-- {=open} -->\n`;
  const found = await client.open("new.md", text);
  t.deepEqual(found.map(({ code }) => code).sort(), [
    "bad-tag",
    "missing-provider",
    "stale",
    "unclosed-tag",
  ]);

  await client.open("docs.t.md");
  client.type("docs.t.md", template("unsaved"));
  t.like(await client.diagnosticsOf("README.md", ({ length }) => length > 0), [
    { code: "stale", range: { start: { line: 2, character: 0 } } },
  ]);
  t.is(client.project.status(), "");
});

test.serial("definition, references, hover and symbols", async (t) => {
  const client = await connect(t, {
    ...BASIC,
    "a.js": "a\nb\n",
    "b.md": readme("old") + consumer('code:"a.js#L2"'),
  });
  t.like(await client.ask("definition", "README.md", 2, 8), {
    uri: client.uri("docs.t.md"),
    range: { start: { line: 0 } },
  });
  t.like(await client.ask("definition", "b.md", 14, 8), {
    uri: client.uri("a.js"),
    range: { start: { line: 1 } },
  });
  const references = await client.ask("references", "docs.t.md", 0, 8, {
    context: { includeDeclaration: false },
  });
  t.deepEqual(
    references.map(({ uri }) => uri),
    ["README.md", "b.md"].map(client.uri),
  );
  t.regex(
    (await client.ask("hover", "README.md", 2, 8)).contents.value,
    /docs\.t\.md:1[^]*\nold\n/,
  );
  t.is(await client.ask("hover", "README.md", 0, 0), null);
  t.deepEqual(
    (await client.ask("documentSymbol", "b.md")).map(({ name }) => name),
    ["install", "code"],
  );
});

test.serial("the quick fix of a doctoc list keeps to the levels that HEAD shows", async (t) => {
  const page = (list, more = "") =>
    `<!-- START doctoc -->\n\n${list}\n\n<!-- END doctoc -->\n\n## A\n\n### Deep\n${more}`;
  const client = await connect(t, { "a.md": page("- [A](#a)") });
  const typed = page("- [A](#a)", "\n## B\n");
  const [{ range }] = await client.open("a.md", typed);
  const [{ edit }] = await client.ask("codeAction", "a.md", 0, 0, {
    range,
    context: { diagnostics: [] },
  });
  t.is(applied(typed, edit.changes[client.uri("a.md")]), page("- [A](#a)\n- [B](#b)", "\n## B\n"));
});

test.serial("an embedme fence leads to its source, and a label is no block", async (t) => {
  const client = await connect(t, {
    "package.json": { devDependencies: { embedme: "1" } },
    "a.js": "a();",
    "a.md": "```js\n// a.js\n```\n\n```js\n// label.js\nb();\n```\n",
  });
  t.deepEqual(
    (await client.open("a.md")).map(({ code }) => code),
    ["stale"],
  );
  t.like(await client.ask("definition", "a.md", 1, 4), { uri: client.uri("a.js") });
  t.is((await client.ask("documentSymbol", "a.md")).length, 1);
});

test.serial("completion of provider and transformer names", async (t) => {
  const client = await connect(t, BASIC);
  await client.open("new.md", '<!-- {=in\n<!-- {=install|prefix:"}"|tr\n<!-- {=install} --> a | ');
  const labels = async (line, character) =>
    (await client.ask("completion", "new.md", line, character)).map(({ label }) => label);
  t.deepEqual((await labels(0, 9)).slice(0, 2), ["install", "code"]);
  t.true((await labels(1, 28)).includes("trim"));
  t.deepEqual(await labels(2, 24), []);
});

test.serial("rename changes a provider and its consumers, in its own project only", async (t) => {
  const client = await connect(t, {
    ...BASIC,
    "pkg/mdt.toml": "",
    "pkg/a.t.md": template("x"),
    "pkg/a.md": readme("x"),
  });
  const { changes } = await client.ask("rename", "README.md", 2, 8, { newName: "setUp" });
  t.is(Object.keys(changes).length, 2);
  for (const name of ["README.md", "docs.t.md"]) {
    t.is(
      applied(BASIC[name], changes[client.uri(name)]),
      BASIC[name].replaceAll("install", "setUp"),
    );
  }
  await t.throwsAsync(client.ask("rename", "README.md", 2, 8, { newName: "a b" }), {
    message: /letters/,
  });
});

test.serial("the quick fix refreshes a block, with the file's line ends", async (t) => {
  const crlf = (text) => readme(text).replaceAll("\n", "\r\n");
  const client = await connect(t, { ...BASIC, "docs.t.md": template("new\nlines") });
  const [stale] = await client.open("README.md", crlf("old"));
  const [{ edit }] = await client.fixesFor("README.md", stale);
  t.is(applied(crlf("old"), client.editsOf(edit, "README.md")), crlf("new\nlines"));
});

test.serial("paths and their parts are completed, and gone to", async (t) => {
  const client = await connect(t, {
    "src/a.ts": "// #region demo\nclass Kettle {\n  /** Boils. */\n  boil() {}\n}\n// #endregion\n",
    "docs/b.md": "# Set up\n",
    "docs/c.yml": "inputs:\n  a: 1\n",
  });
  const offered = async (typed) => {
    await client.open("docs/new.md", `<!-- {=${typed}`);
    const items = await client.ask("completion", "docs/new.md", 0, typed.length + 7);
    return items.map(({ label }) => label);
  };
  t.deepEqual(await offered('code:"../sr'), ["docs/", "src/"]);
  t.deepEqual(await offered('code:"/src/a.ts#'), ["demo", "Kettle", "Kettle.boil"]);
  t.deepEqual(await offered('doc:"../src/a.ts#K'), ["Kettle.boil"]);
  t.deepEqual(await offered("file:'b.md#"), ["set-up"]);
  t.deepEqual(await offered('table:"c.yml#'), ["inputs"]);
  await client.open("docs/new.md", consumer('code:"/src/a.ts#Kettle.boil"'));
  const { uri, range } = await client.ask("definition", "docs/new.md", 0, 9);
  t.deepEqual([uri, range.start.line], [client.uri("src/a.ts"), 3]);
});

for (const [dialect, { block }] of Object.entries({ ...DIALECTS, ...TOC_DIALECTS })) {
  test.serial(`${dialect}: a stale block is shown, and the quick fix refreshes it`, async (t) => {
    const stale = block("old").replace("old", "older");
    const client = await connect(t, { ...ALL_ON, "part.txt": "old", "a.md": stale });
    const diagnostics = await client.open("a.md", stale);
    const params = { range: diagnostics[0].range, context: { diagnostics } };
    const [{ edit }] = await client.ask("codeAction", "a.md", 0, 0, params);
    t.is(applied(stale, edit.changes[client.uri("a.md")]), block("old"));
  });
}

const WITH_CODE = {
  "mdt.toml":
    '[data]\nd = { command = "touch ../command" }\n[[formatters]]\ncommand = "touch ../formatter; cat"\npatterns = ["*.md"]',
  "a.t.md": template("{{ d }}"),
  "a.t.ejs": provider("ejs", '<% process.report.writeReport("../ejs") %>'),
  "README.md": readme() + consumer("ejs"),
  "pkg/docs-staged.config.cjs":
    'require("fs").writeFileSync("../../config", ""); console.log("noise");',
  "pkg/a.md": readme(),
};
for (const trusted of [false, true]) {
  test.serial(
    `the project's code ${trusted ? "runs once the client opts in" : "does not run unasked"}`,
    async (t) => {
      const client = await connect(t, WITH_CODE, { options: { trusted } });
      await client.open("README.md");
      const codes = (await client.open("pkg/a.md")).map(({ code }) => code);
      await client.ask("codeLens", "a.t.ejs");
      t.deepEqual(codes, [trusted ? "missing-provider" : "untrusted"]);
      for (const sign of ["command", "formatter", "ejs", "config"])
        t.is(client.project.exists(`../${sign}`), trusted, sign);
    },
  );
}

test.serial("it ends cleanly on shutdown and exit", async (t) => {
  const { connection, child } = await connect(t, BASIC);
  await connection.sendRequest("shutdown");
  connection.sendNotification("exit");
  t.is(await new Promise((resolve) => child.on("exit", resolve)), 0);
});
