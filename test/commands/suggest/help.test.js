import test from "ava";
import { assertUntouched } from "../../support/native.js";
import { repository } from "../../support/project.js";
import { fence, suggestionsIn } from "../../support/suggest.js";

const help = (name) =>
  `Usage: ${name} [options]\n\n  --litres N  How much\n  --quiet     No whistle`;
const page = (text, above = "") => `# Kettle\n\n${above}\n${fence(text, "text")}`;
const PACKAGE = { name: "@tea/kettle", bin: "bin/the cli.js" };

for (const prompt of ["", "$ npx kettle --help\n"]) {
  test(`the tag and the config give the help again, with the prompt ${JSON.stringify(prompt)}`, (t) => {
    const shown = fence(prompt + help("kettle"), "text");
    const project = repository(t, {
      "package.json": PACKAGE,
      "bin/the cli.js": `console.log(${JSON.stringify(help("kettle"))});\n`,
      "README.md": `# Kettle\n\n${shown}`,
    });
    const [{ kind, config, places }] = suggestionsIn(project);
    t.is(kind, "help");
    const block = (body) => `${places[0].tag}\n${body}<!-- {/kettleHelp} -->\n`;
    project.write({ ".docs-stagedrc.json": config, "README.md": block("") });
    t.is(project.run("update").code, 0);
    t.true(project.read("README.md").includes(shown));
    t.deepEqual(config.data.kettleHelp.watch, ["bin", "package.json"]);
  });
}

test("nothing is run or written", (t) => {
  const project = repository(t, {
    "package.json": PACKAGE,
    "bin/the cli.js": 'require("fs").writeFileSync("README.md", "Ran.");\n',
    "README.md": page(help("kettle")),
  });
  const { stderr } = assertUntouched(t, project, () => project.run("suggest", "--write"));
  t.regex(stderr, /README\.md:4:1: note: this shows `kettle --help`[^]*"command":"node 'bin/);
});

test("Cargo's and Python's commands count, with a subcommand or the short flag", (t) => {
  const project = repository(t, {
    "cli/Cargo.toml": '[package]\nname = "boiler"\n',
    "cli/src/main.rs": "fn main() {}\n",
    "pyproject.toml": '[project.scripts]\npot = "teapot.cli:main"\n',
    "src/teapot/cli.py": "def main(): pass\n",
    "a.md": page(help("boiler"), "This is `boiler -h`:\n"),
    "b.md": page(help("pot pour")),
    "c.md": page(help("other")),
    "synopsis.md": page("Usage: boiler pour [options]"),
    "d.md": page(`$ pot --help\n${help("pot")}\n$ pot --quiet`),
  });
  t.deepEqual(Object.assign({}, ...suggestionsIn(project).map(({ config }) => config.data)), {
    boilerHelp: {
      command: "cargo run --quiet --manifest-path cli/Cargo.toml --bin boiler -- -h",
      watch: ["cli/src", "cli/Cargo.toml"],
    },
    potPourHelp: { command: "pot pour --help", watch: ["src/teapot", "pyproject.toml"] },
  });
});
