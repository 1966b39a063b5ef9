// Showing where text comes from, and where it goes.
import test from "ava";
import { ALL_ON, DIALECTS } from "../support/dialects.js";
import { applied, connect, EVERYTHING, textIn } from "../support/editor.js";
import { BASIC, consumer, provider, readme } from "../support/native.js";

const POT = "fill();\n// #region use\nboil();\n// #endregion\n";
const USE = consumer('code:"pot.js#use"', "```js\nboil();\n```");
const titlesOf = (lenses) => lenses.map(({ range, command }) => [range.start.line, command.title]);

test.serial(
  "a lens on a block leads to its source, and one on the source leads back",
  async (t) => {
    const files = { "pot.js": POT, "a.md": `# A\n\n${USE}${consumer("toc")}` };
    const client = await connect(t, files, { capabilities: EVERYTHING });
    const onBlock = await client.ask("codeLens", "a.md");
    t.deepEqual(titlesOf(onBlock), [[2, "Generated from pot.js:3"]]);
    t.true(client.served.executeCommandProvider.commands.includes(onBlock[0].command.command));
    await client.run(onBlock[0].command);

    await client.open("pot.js", `// draft\n${POT}`);
    const onSource = await client.ask("codeLens", "pot.js");
    t.deepEqual(titlesOf(onSource), [[3, "Copied into a.md"]]);
    await client.run(onSource[0].command);
    t.deepEqual(
      client.heard("window/showDocument").map(({ uri, selection }) => [uri, selection.start.line]),
      [
        [client.uri("pot.js"), 2],
        [client.uri("a.md"), 2],
      ],
    );
  },
);

test.serial("a source's lenses follow its pages, saved or not, and stay few", async (t) => {
  const replies = { "window/showMessageRequest": ({ actions }) => actions.at(-1) };
  const client = await connect(t, BASIC, { capabilities: EVERYTHING, replies });
  const titles = async () =>
    titlesOf(await client.ask("codeLens", "docs.t.md")).map(([, one]) => one);
  t.deepEqual(await titles(), ["Copied into README.md"]);
  await client.open("a.md", readme("old"));
  t.deepEqual(await titles(), ["Copied into README.md", "a.md"]);

  client.project.write({ "b.md": readme("old"), "c.md": readme("old"), "d.md": readme("old") });
  client.reportChanged("b.md", "c.md", "d.md");
  t.deepEqual(await titles(), ["Copied into README.md", "a.md", "b.md", "and 2 more"]);
  await client.run((await client.ask("codeLens", "docs.t.md")).at(-1).command);
  t.like(client.heard("window/showDocument"), [{ uri: client.uri("d.md") }]);
  t.not(client.heard("workspace/codeLens/refresh").length, 0);
});

for (const [dialect, { block }] of Object.entries(DIALECTS)) {
  test.serial(`${dialect}: the path in a tag is a link, and the block folds`, async (t) => {
    const page = block("old");
    const client = await connect(t, { ...ALL_ON, "part.txt": "old", "a.md": page });
    const links = await client.ask("documentLink", "a.md");
    t.deepEqual(
      links.map(({ range, target }) => [textIn(page, range), target]),
      [["part.txt", client.uri("part.txt")]],
    );
    t.deepEqual(await client.ask("foldingRange", "a.md"), [
      { startLine: 0, endLine: page.trimEnd().split("\n").length - 1 },
    ]);
  });
}

test.serial("a link stands on the path and not on a like word, and leads somewhere", async (t) => {
  const page = consumer('tree:"tree"') + consumer('code:"gone.js"') + consumer('code:"../../x"');
  const client = await connect(t, { "tree/a.txt": "", "a.md": page, "b.md": "# B\n" });
  t.like(await client.ask("documentLink", "a.md"), [
    { range: { start: { line: 0, character: 13 } }, target: client.uri("tree") },
    undefined,
  ]);
  t.is(await client.ask("foldingRange", "b.md"), null);
});

test.serial("a client that asks is told which text is generated", async (t) => {
  const page = `${readme("old")}Say <!-- {=install|trim} -->old<!-- {/install} -->.\n`;
  const client = await connect(t, BASIC, { capabilities: EVERYTHING });
  client.open("README.md", page);
  const { version, ranges } = await client.next("docs-staged/generatedText");
  t.deepEqual([version, ...ranges.map((range) => textIn(page, range))], [1, "\nold\n", "old"]);
});

test.serial("the text round a version is the user's own", async (t) => {
  const page = (text) => consumer('version:"package.json"', text);
  const files = { "package.json": { version: "1.2.3" }, "a.md": page("Get 1.2.3.") };
  const client = await connect(t, files, { capabilities: EVERYTHING });
  const generated = client.next("docs-staged/generatedText");
  t.deepEqual(await client.open("a.md", page("Do get 1.2.3.")), []);
  t.deepEqual((await generated).ranges, []);
  t.regex((await client.ask("codeLens", "a.md"))[0].command.title, /^Version from package\.json/);

  await client.open("package.json", '{ "version": "1.2.4" }');
  const [stale] = await client.type("a.md", page("Do get 1.2.3!"));
  const [{ edit }] = await client.fixesFor("a.md", stale);
  t.is(applied(page("Do get 1.2.3!"), client.editsOf(edit, "a.md")), page("Do get 1.2.4!"));
});

test.serial("completion of a name brings the whole block, fitted to its place", async (t) => {
  const files = { ...BASIC, "more.t.md": provider('greet:"who"', "Hi") };
  const client = await connect(t, files, { capabilities: EVERYTHING });
  /** `^` is the cursor. */
  async function completed(typed, label, name = "a.md") {
    const lines = typed.slice(0, typed.indexOf("^")).split("\n");
    const text = typed.replace("^", "");
    client.open(name, text);
    const items = await client.ask("completion", name, lines.length - 1, lines.at(-1).length);
    const { textEdit } = items.find((item) => item.label === label);
    return textEdit && applied(text, [textEdit]);
  }
  const [open, close] = ["<!-- {=install} -->", "<!-- {/install} -->"];
  for (const rest of ["", "}>", "}", "} -->", " -->", "stal} -->", "st-all"])
    t.is(await completed(`<!-- {=in^${rest}\nText.`, "install"), `${open}\n${close}\nText.`, rest);
  t.is(await completed("<!-- {=^", "code"), '<!-- {=code:"$1"} -->\n<!-- {/code} -->');
  t.is(await completed("<!-- {=^", "greet"), '<!-- {=greet:"$1"} -->\n<!-- {/greet} -->');
  t.is(await completed("> - <!-- {=^}>", "install"), `> - ${open}\n>   ${close}`);
  // The editor indents a snippet's lines itself.
  t.is(await completed("- a\n\n  <!-- {=^", "install"), `- a\n\n  ${open}\n${close}`);
  t.is(await completed("- a\n\n   <!-- {=^", "install"), `- a\n\n   ${open}\n${close}`);
  t.is(await completed("Say <!-- {=^}> now.", "install"), `Say ${open}${close} now.`);
  t.is(await completed("| <!-- {=^ | b |", "install"), `| ${open}${close} | b |`);
  t.is(await completed("/// <!-- {=^", "install", "a.rs"), `/// ${open}\n/// ${close}`);
  t.is(await completed("{/* {=^}}", "toc", "a.mdx"), "{/* {=toc} */}\n{/* {/toc} */}");
  t.is(
    await completed(provider("all", "<!-- {=^}>"), "install", "all.t.md"),
    provider("all", `${open}\n${close}`),
  );
  for (const typed of [
    `<!-- {=^} -->\nText.\n${close}`,
    `<!-- {=^install} -->\n${close}`,
    '<!-- {=^:"a"} -->',
    "<!-- {/^",
  ])
    t.is(await completed(typed, "install"), undefined, typed);
});

test.serial("a client without snippets gets the block as plain text", async (t) => {
  const client = await connect(t, BASIC);
  await client.open("a.md", "- a\n\n  <!-- {=");
  const items = await client.ask("completion", "a.md", 2, 9);
  t.like(
    items.find(({ label }) => label === "file"),
    { insertTextFormat: undefined, textEdit: { newText: 'file:""} -->\n  <!-- {/file} -->' } },
  );
});
