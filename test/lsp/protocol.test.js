// Keeping to the protocol, and to what the client has offered.
import { once } from "node:events";
import test from "ava";
import { applied, connect, EVERYTHING } from "../support/editor.js";
import { BASIC, readme, template } from "../support/native.js";

const STALE = { ...BASIC, "docs.t.md": template("new") };

test.serial("lines end where the protocol says, in open and in closed files", async (t) => {
  const client = await connect(t, BASIC);
  const starts = ["a\rb\n", "a\r\r\nb\r\n", "a\r\n\rb\n\r\r", "\uFEFF", "😀 "];
  const pages = [
    ...starts.map((start) => start + readme("old").slice(9)),
    readme("old").replaceAll("\n", "\r"),
  ];
  for (const page of pages) {
    client.project.write({ "closed.md": page });
    await client.open("README.md", page);
    const { changes } = await client.ask("rename", "docs.t.md", 0, 8, { newName: "setUp" });
    // An editor takes the byte-order mark off a file that it reads.
    for (const [name, text] of [
      ["README.md", page],
      ["closed.md", page.replace("\uFEFF", "")],
    ])
      t.is(applied(text, changes[client.uri(name)]), text.replaceAll("install", "setUp"));
    const [{ range }] = changes[client.uri("README.md")];
    const { line, character } = range.start;
    t.deepEqual(await client.ask("prepareRename", "README.md", line, character), range);
  }
});

test.serial("a position past the end of a line counts as that end", async (t) => {
  const client = await connect(t, BASIC);
  t.is(await client.ask("hover", "README.md", 0, 15), null);
  t.not(await client.ask("hover", "README.md", 2, 9999), null);
  await client.open("a.md", "<!-- {=\r\n\r\nText.");
  t.like((await client.ask("completion", "a.md", 0, 99))[0].textEdit.range, {
    end: { line: 0, character: 7 },
  });
  t.deepEqual(await client.ask("completion", "a.md", 99, 0), []);
});

test.serial("a client that offers nothing is sent nothing optional", async (t) => {
  const client = await connect(t, STALE);
  t.like(client.served, { renameProvider: true, codeActionProvider: true });
  const [stale] = await client.open("README.md");
  t.like(await client.fixesFor("README.md", stale), [
    { isPreferred: undefined, edit: { documentChanges: undefined } },
  ]);
  t.is((await client.ask("hover", "README.md", 2, 8)).contents.kind, "plaintext");
  t.like(await client.ask("documentSymbol", "README.md"), [
    { location: { uri: client.uri("README.md") } },
  ]);
  await client.run((await client.ask("codeLens", "README.md"))[0].command);
  t.like(client.heard("window/showMessage"), [{ message: "See docs.t.md:1." }]);
  const optional = [
    "client/registerCapability",
    "window/showDocument",
    "workspace/codeLens/refresh",
    "docs-staged/generatedText",
  ];
  t.deepEqual(optional.flatMap(client.heard), []);
});

test.serial("a client that offers everything gets it", async (t) => {
  const client = await connect(t, STALE, { capabilities: EVERYTHING });
  const [stale] = await client.open("README.md");
  t.like(await client.fixesFor("README.md", stale), [
    { isPreferred: true, edit: { documentChanges: [{ textDocument: { version: 1 } }] } },
  ]);
  t.deepEqual(await client.fixesFor("README.md", stale, { only: ["source.organizeImports"] }), []);
  t.is((await client.ask("hover", "README.md", 2, 8)).contents.kind, "markdown");
  t.like(await client.ask("documentSymbol", "README.md"), [{ detail: "mdt block" }]);
});

test.serial("a client that takes only commands gets its edit through one", async (t) => {
  const client = await connect(t, STALE, {
    capabilities: { workspace: { applyEdit: true } },
    replies: { "workspace/applyEdit": () => ({ applied: true }) },
  });
  const [command] = await client.fixesFor("README.md", (await client.open("README.md"))[0]);
  await client.run(command);
  const [{ edit }] = client.heard("workspace/applyEdit");
  t.is(applied(readme("old"), client.editsOf(edit, "README.md")), readme("new"));
});

test.serial("it ends with the process that --clientProcessId names", async (t) => {
  const { project } = await connect(t, BASIC);
  const editor = project.start(process.execPath, ["-e", "process.stdin.resume()"]).child;
  const { child, open } = await connect(t, STALE, { args: [`--clientProcessId=${editor.pid}`] });
  t.is((await open("README.md")).length, 1);
  editor.kill();
  t.deepEqual(await once(child, "exit"), [1, null]);
});
