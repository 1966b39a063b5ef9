// Our own tags are mdt's, so the real mdt is the judge of them.
import assert from "node:assert/strict";
import { check, update } from "docs-staged";
import fc from "fast-check";
import { mdtProjects } from "../support/mdt-projects.js";
import { folder, repository } from "../support/project.js";
import { holdsFor, inScope } from "../support/properties.js";
import { needing } from "../support/tools.js";

const test = needing("mdt, which `cargo install --locked mdt_cli` gives,", "mdt");
const mdt = (project, command) => project.exec("mdt", [command, "--ignore-unused-blocks"]);

/** Less the pages that mdt leaves so that it cannot read them again, or never finds in sync. */
function settledBy(scope, { files, pages }) {
  const trial = folder(scope, files);
  mdt(trial, "update");
  let faulty = "";
  // An error hides the stale blocks, so the pages that have one go first.
  for (let round = 0; round < 2; round++) {
    const { stale, diagnostics } = JSON.parse(
      trial.exec("mdt", ["check", "--format", "json"]).stdout,
    );
    faulty += JSON.stringify([stale, diagnostics.filter(({ severity }) => severity === "error")]);
    for (const page of pages) if (faulty.includes(`${page}"`)) trial.write({ [page]: "" });
  }
  // A block with no text is in sync here in several forms.
  const hasText = (page) => /\} -->[^]*[\w{][^]*<!-- \{\//.test(trial.read(page));
  const dropped = pages.filter((page) => faulty.includes(`${page}"`) || !hasText(page));
  return {
    files: Object.fromEntries(Object.entries(files).filter(([name]) => !dropped.includes(name))),
    // Those that neither tool is to read stay, to show that.
    unread: pages.filter(
      (page) => trial.read(page) === files[page] && !faulty.includes(`${page}"`),
    ),
    pages: pages.filter((page) => !dropped.includes(page)),
  };
}

test("mdt and docs-staged write the same bytes, and pass each other's check", (t) =>
  holdsFor(t, 25, fc.noShrink(mdtProjects), (drawn) =>
    inScope(async (scope) => {
      const { files, pages, unread } = settledBy(scope, drawn);
      const [theirs, ours] = [folder(scope, files), repository(scope, files)];
      const agree = async () => {
        const verdict = (await check({ cwd: ours.root })).exitCode;
        assert.equal(verdict, mdt(theirs, "check").code, "the verdict before the update");
        assert.equal(mdt(theirs, "update").code, 0);
        assert.equal((await update({ cwd: ours.root })).exitCode, 0);
        for (const page of pages) assert.equal(ours.read(page), theirs.read(page), page);
        assert.deepEqual((await check({ cwd: theirs.root })).changes, []);
        const { code, output } = mdt(ours, "check");
        assert.equal(code, 0, output);
      };
      await agree();

      ours.save();
      for (const project of [theirs, ours]) {
        project.edit("d.json", "kettle", "urn").write({ "d.txt": "other\n" });
        const template = Object.keys(files).find((name) => name.endsWith(".t.md"));
        project.write({ [template]: files[template].replaceAll("Boil it.", "Fill it.") });
      }
      await agree();

      ours.write(Object.fromEntries(unread.map((page) => [page, drawn.files[page]])));
      await update({ cwd: ours.root });
      for (const page of unread) assert.equal(ours.read(page), drawn.files[page], page);
    }),
  ));

const inline = (template, more = "") => `<!-- {~a:"${template}"${more}} --><!-- {/a} -->\n`;

/** Those under "Differences from mdt" that show in a block's text: the data, the page, and each tool's text. */
const DIFFERENCES = {
  booleans: ["d.json", '{ "a": true }', inline("{{ d.a }}"), "True", "true"],
  "YAML's yes": ["d.yaml", "a: yes", inline("{{ d.a | lower }}"), "true", "yes"],
  numbers: ["d.yaml", "a: 1.10", inline("{{ d.a }}"), "1.1", "1.10"],
  "an index in `if`": ["d.json", '{ "a": [1] }', inline("x", '|if:"d.a.0"'), "", "x"],
};
for (const [name, [file, data, page, ...texts]] of Object.entries(DIFFERENCES)) {
  test(`a listed difference: ${name}`, (t) => {
    const files = { "mdt.toml": `[data]\nd = "${file}"\n`, [file]: data, "a.md": page };
    const [theirs, ours] = [folder(t, files), folder(t, files)];
    mdt(theirs, "update");
    ours.run("update");
    t.deepEqual(
      [theirs, ours].map((one) => /-->(.*)<!--/.exec(one.read("a.md"))[1]),
      texts,
    );
  });
}
