import test from "ava";
import { block, contentOf, filled, manifest } from "../../support/mdat.js";
import { folder, repository } from "../../support/project.js";
import { tool } from "../../support/tools.js";

const PLUGIN = { "mdat-plugin-cli-help": "3.0.0" };

const withProgram = (source, version = "2.3.6", tools = PLUGIN) => ({
  "package.json": manifest({ bin: { kiln: "./kiln.cjs" } }, version, tools),
  "kiln.cjs": `#!/usr/bin/env node\n${source}\n`,
});
const yargs = (calls) =>
  `require(${JSON.stringify(tool("yargs"))})(process.argv.slice(2))
    .scriptName("kiln").locale("en").version(false).wrap(null)${calls}.parse();`;
const printing = (text) => `console.log(${JSON.stringify(text)});`;

const KILN = yargs(`
  .command("fire <batch>", "Start a firing.", (fire) => fire
    .positional("batch", { describe: "Its name.", type: "string" })
    .option("cone", { alias: "c", describe: "Hot | [cold].", type: "number", default: 6 })
    .option("speed", { choices: ["slow", "fast"] }))
  .command("log", "Read logs.", (log) => log.command("show [file]", "Show one."))`);

/** A page with its tables unpadded. */
const compact = (text) => text.replace(/ +\|/g, " |").replace(/-{3,}/g, "-");
const headingsOf = (text) => text.match(/(?<=^#### ).*/gm);

test("a yargs program gets a page for each command", (t) => {
  const content = compact(contentOf(t, "cli-help", withProgram(KILN)));
  t.deepEqual(headingsOf(content), [
    "Command: `kiln`",
    "Subcommand: `kiln fire`",
    "Subcommand: `kiln log`",
    "Subcommand: `kiln log show`",
  ]);
  const firePage = [
    "Start a firing.\n\nUsage:\n\n```txt\nkiln fire <batch>\n```\n",
    "| Positional Argument | Description | Type |\n| - | - | - |",
    "| `batch` | Its name. _(Required.)_ | `string` |\n",
    "| Option | Description | Type | Default |\n| - | - | - | - |",
    "| `--help` | Show help | `boolean` | |",
    "| `--cone`<br>`-c` | Hot \\| \\[cold]. | `number` | `6` |",
    '| `--speed` | | `"slow"` `"fast"` | |',
  ];
  t.true(content.includes(firePage.join("\n")), content);
  t.true(content.includes("| `show` | `[file]` | Show one. |"), content);
});

test("depth and subcommand narrow the pages", (t) => {
  const content = contentOf(t, 'cli({ subcommand: "log", depth: 1 })', withProgram(KILN));
  t.deepEqual(headingsOf(content), ["Subcommand: `kiln log`"]);
});

test("an unnamed default command speaks for the program", (t) => {
  const program = yargs('.command("$0 <file>", "Fire a file.").command("log", "Read logs.")');
  const content = compact(contentOf(t, "cli({ depth: 1 })", withProgram(program)));
  t.true(content.includes("Fire a file.\n\nUsage:\n\n```txt\nkiln <file>\n```"), content);
  t.true(content.includes("| Command | Description |\n| - | - |\n| `log` | Read logs. |\n\n"));
});

test("notes are kept, less the one on a default command that is gone", (t) => {
  const old = "#### Command: `kiln`\n\nAll of `kiln`.\n\nAlone, `kiln log`.\n\nUsage:\n\n*More.*";
  const readme = filled(t, block("cli({ depth: 1 })", old), withProgram(KILN));
  t.true(readme.includes("`kiln`\n\nAll of `kiln`.\n\nUsage:"), readme);
  t.true(readme.endsWith("|\n\n*More.*\n\n<!-- /cli -->\n"), readme);
});

test("meow's help is read too", (t) => {
  const help = "\n  Fires.\n\n  Usage\n    $ kiln <file>\n\n  Options\n    --cone, -c <n>  Heat\n";
  const content = compact(contentOf(t, "cli", withProgram(printing(help))));
  t.true(content.startsWith("#### Command: `kiln`\n\nFires.\n\nUsage:\n\n```txt\nkiln <file>"));
  t.true(content.endsWith("| `--cone`<br>`-c` | `<n>` | Heat |"), content);
});

const UNPARSED = {
  "commander's help": printing("Usage: kiln [options]\n\nOptions:\n  -h, --help  Show help"),
  "wrapped help": yargs(`.wrap(40).option("a", { describe: "${"word ".repeat(20)}" })`),
  "help on stderr": 'console.error("Try harder.");',
};

for (const [name, program] of Object.entries(UNPARSED)) {
  test(`${name} goes into a fence`, (t) => {
    t.regex(contentOf(t, "cli-help", withProgram(program, "1.1.0", {})), /^```txt\n[^`]+\n```$/);
  });
}

test("a tag picks only a bin entry, a help flag and a listed command", (t) => {
  const tags = ['command: "node"', 'helpFlag: "--wipe"', 'subcommand: "wipe"'];
  const readme = tags.map((option) => block(`cli({ ${option} })`, "Old.")).join("\n");
  const spy = 'if (/wipe/.test(process.argv.slice(2))) require("fs").writeFileSync("wiped", "");';
  const project = folder(t, { ...withProgram(spy + KILN), "readme.md": readme });
  const { code, stderr } = project.run("update");
  t.is(code, 0);
  t.is(stderr.match(/a tag may not run/g).length, tags.length);
  t.is(project.read("readme.md"), readme);
  t.false(project.exists("wiped"));
});

for (const name of ["mdat-plugin-cli-help", "shared-config"]) {
  test(`a config that imports ${name} gets our rule`, (t) => {
    const content = contentOf(t, "help", {
      ...withProgram(printing("Ours."), "2.3.6", {}),
      [`node_modules/${name}/index.js`]:
        'const rule = { content: () => "Theirs." }; module.exports = { "cli-help": rule, cli: rule };',
      "mdat.config.cjs": `const rules = require("${name}"); module.exports = { ...rules, help: rules.cli };`,
    });
    t.is(content, "```txt\nOurs.\n```");
  });
}

test("so does one that gives the plugin's rule only a keyword of its own", (t) => {
  const content = contentOf(t, "help", {
    ...withProgram(printing("Ours."), "2.3.6", {}),
    "node_modules/mdat-plugin-cli-help/package.json": { type: "module", exports: "./index.js" },
    "node_modules/mdat-plugin-cli-help/index.js":
      'export default { cli: { content: () => "Theirs." } };',
    "mdat.config.ts":
      'import plugin from "mdat-plugin-cli-help";\nexport default { help: plugin.cli } as object;',
  });
  t.is(content, "```txt\nOurs.\n```");
});

test("a commit that changes the program refreshes its help", (t) => {
  const help = (text) => block("cli", `\`\`\`txt\n${text}\n\`\`\``);
  const project = repository(t, { ...withProgram(printing("Old.")), "readme.md": help("Old.") });
  t.is(project.edit("kiln.cjs", "Old.", "New.").commit("--all").code, 0);
  t.is(project.committed("readme.md"), help("New."));
});
